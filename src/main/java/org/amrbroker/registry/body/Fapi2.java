package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.BiConsumer;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.registry.member.Members;

/** What the FAPI 2.0 Security Profile asks of a client's members. */
final class Fapi2 {
    static final String NAME = "fapi2";

    private static final String METHOD = "token_endpoint_auth_method";
    private static final String ALGORITHM = "id_token_signed_response_alg";
    private static final String PUSHES = "require_pushed_authorization_requests";
    private static final String DPOP = "dpop_bound_access_tokens";

    private Fapi2() {}

    /** The body over the profile's defaults, if it names the profile. */
    static ObjectNode filledIn(ObjectNode body) {
        return NAME.equals(Json.text(body, "profile"))
                ? Presets.over(
                        Json.object()
                                .put(METHOD, "private_key_jwt")
                                .put(ALGORITHM, "PS256")
                                .put(PUSHES, true)
                                .put(DPOP, true),
                        body)
                : body;
    }

    static void refuseContradictions(Client client, Members body) {
        BiConsumer<String, Boolean> must = (member, holds) -> {
            if (client.rights().fapi2() && !holds) {
                body.refuse(member, "contradicts the profile " + NAME);
            }
        };
        must.accept(METHOD, client.credentials().method() == AuthMethod.PRIVATE_KEY_JWT);
        must.accept(ALGORITHM, client.tokens().algorithm() != SigningAlgorithm.RS256);
        must.accept(PUSHES, client.credentials().mustPushRequests());
        must.accept(DPOP, client.rights().mustUseDpop());
        must.accept(
                "refresh_reuse_seconds",
                client.tokens().lifetimes().refreshReuse().isZero());
    }
}
