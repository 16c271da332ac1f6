package org.amrbroker.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_CLIENT;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;
import static org.amrbroker.oauth.OAuthError.Code.TEMPORARILY_UNAVAILABLE;

import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Client;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleSecrets;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Finds out which client is calling. Each may use only the way that it is registered with (RFC 6749 2.3, Core 9). */
@Singleton
public final class ClientAuthentication {
    /** An authenticated client, and its well-formed request. */
    public record Caller(Client client, Parameters form) {
        public String require(String parameter) {
            return form.find(parameter).orElseThrow(() -> INVALID_REQUEST.because(parameter + " is required"));
        }
    }

    private record Presented(AuthMethod method, @Nullable String clientId, String proof) {}

    private static final String BASIC = "Basic ";

    private final Registry registry;
    private final RuleSecrets secrets;
    private final ClientAssertions assertions;

    ClientAuthentication(Registry registry, RuleSecrets secrets, ClientAssertions assertions) {
        this.registry = registry;
        this.secrets = secrets;
        this.assertions = assertions;
    }

    public Uni<Caller> of(HttpServerRequest request, Parameters form) {
        form.fault().ifPresent(fault -> {
            throw INVALID_REQUEST.because(fault);
        });
        Presented presented = presented(request.getHeader(HttpHeaders.AUTHORIZATION), form);
        if (presented.clientId() != null
                && registry.rules().unreadable().clients().contains(presented.clientId())) {
            throw TEMPORARILY_UNAVAILABLE.because("this replica cannot read the client's rule");
        }
        Client client = Optional.ofNullable(presented.clientId())
                .filter(id -> id.equals(form.find("client_id").orElse(id)))
                .flatMap(registry.rules()::client)
                .filter(known -> known.credentials().method() == presented.method())
                .filter(known -> !presented.method().usesSecret() || secrets.isSecretOf(known, presented.proof()))
                .orElseThrow(
                        () -> INVALID_CLIENT.because(
                                "the client is unknown, its secret is wrong, or it did not use its token_endpoint_auth_method"));
        Caller caller = new Caller(client, form);
        return presented.method() == AuthMethod.PRIVATE_KEY_JWT
                ? assertions.check(client, presented.proof()).replaceWith(caller)
                : Uni.createFrom().item(caller);
    }

    private static Presented presented(@Nullable String authorization, Parameters form) {
        List<Presented> ways = new ArrayList<>();
        if (authorization != null) {
            ways.add(basic(authorization));
        }
        form.find("client_secret")
                .ifPresent(secret ->
                        ways.add(new Presented(AuthMethod.CLIENT_SECRET_POST, form.get("client_id"), secret)));
        form.find("client_assertion")
                .ifPresent(assertion -> ways.add(
                        new Presented(AuthMethod.PRIVATE_KEY_JWT, ClientAssertions.subjectOf(form), assertion)));
        if (ways.size() > 1) {
            throw INVALID_REQUEST.because("the client must authenticate in one way only");
        }
        return ways.isEmpty() ? new Presented(AuthMethod.NONE, form.get("client_id"), "") : ways.get(0);
    }

    /** RFC 6749 2.3.1: both halves are form-encoded. */
    private static Presented basic(String authorization) {
        if (!authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            throw notBasic();
        }
        try {
            String[] halves = new String(
                            Base64.getDecoder()
                                    .decode(authorization
                                            .substring(BASIC.length())
                                            .strip()),
                            UTF_8)
                    .split(":", 2);
            return new Presented(
                    AuthMethod.CLIENT_SECRET_BASIC,
                    URLDecoder.decode(halves[0], UTF_8),
                    halves.length < 2 ? "" : URLDecoder.decode(halves[1], UTF_8));
        } catch (IllegalArgumentException undecodable) {
            throw notBasic();
        }
    }

    private static OAuthError notBasic() {
        return INVALID_CLIENT.because("the Authorization header must be Basic, of a form-encoded id and secret");
    }
}
