package org.amrbroker.provider.authorize;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST_OBJECT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Site;

/** Signed request objects (RFC 9101, Core 6.3). Their values win over those beside them. */
@Singleton
final class RequestObjects {
    private static final int MAX_LENGTH = 32 * 1024;
    private static final Set<String> TYPES = Set.of("jwt", "oauth-authz-req+jwt");

    private final Site site;
    private final PeerKeys keys;

    RequestObjects(Site site, PeerKeys keys) {
        this.site = site;
        this.keys = keys;
    }

    /** The whole request: what was sent, under the values of its {@code request} if it has one. */
    Uni<Parameters> unwrap(Client client, Parameters sent) {
        sent.fault().ifPresent(fault -> {
            throw INVALID_REQUEST.because(fault);
        });
        String compact = sent.get("request");
        if (compact == null) {
            if (client.credentials().mustSignRequests()) {
                throw INVALID_REQUEST.because("this client must send a signed request object");
            }
            return Uni.createFrom().item(sent);
        }
        if (compact.length() > MAX_LENGTH) {
            throw INVALID_REQUEST.because("request is past the limit of 32 KiB");
        }
        UnverifiedToken unverified = UnverifiedToken.parse(compact)
                .orElseThrow(() -> refusal("it is not a JWT signed with a public-key algorithm"));
        KeySource source = Optional.ofNullable(client.credentials().keys())
                .orElseThrow(() -> refusal("the client has no jwks or jwks_uri"));
        return keys.verified(source, unverified, RequestObjects::refusal)
                .onFailure(CallFailure.class)
                .transform(failure -> refusal("the client's keys cannot be had"))
                .map(token -> {
                    check(token, client);
                    return merge(client, sent, token.claims());
                });
    }

    private void check(SignedToken token, Client client) {
        ObjectNode claims = token.claims();
        require(
                client.rights().allowAlgorithm(token.algorithm()),
                "its alg is not one that the client's profile allows");
        require(TYPES.contains(token.type()), "its typ is that of another kind of token");
        for (String name : List.of("iss", "client_id")) {
            require(!claims.has(name) || client.id().equals(token.text(name)), "its " + name + " is not the client_id");
        }
        require(!claims.has("aud") || token.audiences().contains(site.issuer()), "its aud is not this broker's issuer");
        // RFC 9101 10.8: this is what tells it from a client assertion.
        require(!client.id().equals(token.text("sub")) || claims.has("response_type"), "it is a client assertion");
        require(!claims.has("request") && !claims.has("request_uri"), "it holds another request");
        token.faultInTimes().ifPresent(fault -> require(false, fault));
    }

    private static Parameters merge(Client client, Parameters sent, ObjectNode signed) {
        Map<String, String> whole = new HashMap<>(sent.toMap());
        if (client.credentials().mustSignRequests()) {
            keepDefaults(client.policy(), whole);
        }
        if (signed.has("acr_values")) {
            // An acr in an unsigned claims parameter would win over the signed values.
            whole.remove("claims");
        }
        signed.forEachEntry(
                (name, value) -> whole.put(name, value.isContainerNode() ? value.toString() : value.asText("")));
        if (signed.path("resource").isArray()) {
            whole.put("resource", String.join(" ", Json.texts(signed.path("resource"))));
        }
        return Parameters.of(whole);
    }

    /** The person can add to the query, so what is unsigned may ask for more than the client's defaults, and never for less. */
    private static void keepDefaults(Client.Policy policy, Map<String, String> unsigned) {
        Long usual = policy.defaultMaxAge();
        if (usual != null) {
            unsigned.computeIfPresent(
                    "max_age", (name, value) -> Long.toString(Math.min(usual, AuthorizationRequest.seconds(value))));
        }
        if (!policy.defaultAcrValues().isEmpty()) {
            unsigned.remove("acr_values");
            unsigned.computeIfPresent(
                    "claims",
                    (name, claims) -> Json.parseObject(claims)
                                    .filter(json -> json.path("id_token").has("acr"))
                                    .isPresent()
                            ? null
                            : claims);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw refusal(otherwise);
        }
    }

    private static OAuthError refusal(String fault) {
        return INVALID_REQUEST_OBJECT.because("the request object fails a check: " + fault);
    }
}
