package org.amrbroker.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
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
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.ReturnAddress;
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

    /** One reading of the credentials in a request. */
    private record Presented(AuthMethod method, @Nullable String clientId, String proof) {}

    private static final String BASIC = "Basic ";
    private static final int MAX_READINGS = 10;

    private final Registry registry;
    private final RuleSecrets secrets;
    private final ClientAssertions assertions;
    private final RefusalLog refusals;

    ClientAuthentication(Registry registry, RuleSecrets secrets, ClientAssertions assertions, RefusalLog refusals) {
        this.refusals = refusals;
        this.registry = registry;
        this.secrets = secrets;
        this.assertions = assertions;
    }

    public Uni<Caller> of(HttpServerRequest request, Parameters form) {
        form.fault().ifPresent(fault -> {
            throw INVALID_REQUEST.because(fault);
        });
        Rules rules = registry.rules();
        List<Presented> readings = presented(request.getHeader(HttpHeaders.AUTHORIZATION), form);
        if (readings.stream()
                .map(Presented::clientId)
                .filter(Objects::nonNull)
                .anyMatch(rules.unreadable().clients()::contains)) {
            throw TEMPORARILY_UNAVAILABLE.because("this replica cannot read the client's rule");
        }
        Presented presented = readings.stream()
                .filter(reading -> clientOf(reading, form, rules).isPresent())
                .findFirst()
                .orElseThrow(() -> INVALID_CLIENT.because(
                        "the client is unknown, its secret is wrong, or it did not use its token_endpoint_auth_method"
                                + record(readings, rules)));
        Client client = rules.client(requireNonNull(presented.clientId())).orElseThrow();
        Caller caller = new Caller(client, form);
        return presented.method() == AuthMethod.PRIVATE_KEY_JWT
                ? assertions
                        .check(client, presented.proof())
                        .onFailure(OAuthError.class)
                        .invoke(error ->
                                refusals.add(RefusalLog.Reason.CLIENT_AUTHENTICATION, client.id(), error.description()))
                        .replaceWith(caller)
                : Uni.createFrom().item(caller);
    }

    /** The operator is told which of the three it was, and the caller is not. */
    private String record(List<Presented> readings, Rules rules) {
        for (Presented reading : readings) {
            Client client = Optional.ofNullable(reading.clientId())
                    .flatMap(rules::client)
                    .orElse(null);
            if (client != null) {
                String method = client.credentials().method().name().toLowerCase(Locale.ROOT);
                return refusals.add(
                        RefusalLog.Reason.CLIENT_AUTHENTICATION,
                        client.id(),
                        client.credentials().method() == reading.method()
                                ? "its secret is wrong, or the request names two clients"
                                : "it must authenticate by " + method + ", and used "
                                        + reading.method().name().toLowerCase(Locale.ROOT));
            }
        }
        return refusals.add(
                RefusalLog.Reason.UNKNOWN_CLIENT,
                readings.isEmpty() ? null : readings.get(0).clientId(),
                ReturnAddress.UNKNOWN_CLIENT);
    }

    private Optional<Client> clientOf(Presented presented, Parameters form, Rules rules) {
        return Optional.ofNullable(presented.clientId())
                .filter(id -> id.equals(form.find("client_id").orElse(id)))
                .flatMap(rules::client)
                .filter(known -> known.credentials().method() == presented.method())
                .filter(known -> !presented.method().usesSecret() || secrets.isSecretOf(known, presented.proof()));
    }

    private static List<Presented> presented(@Nullable String authorization, Parameters form) {
        String secret = form.get("client_secret");
        String assertion = form.get("client_assertion");
        if (Stream.of(authorization, secret, assertion).filter(Objects::nonNull).count() > 1) {
            throw INVALID_REQUEST.because("the client must authenticate in one way only");
        }
        if (authorization != null) {
            return basic(authorization);
        }
        if (assertion != null) {
            return List.of(new Presented(AuthMethod.PRIVATE_KEY_JWT, ClientAssertions.subjectOf(form), assertion));
        }
        return List.of(new Presented(
                secret == null ? AuthMethod.NONE : AuthMethod.CLIENT_SECRET_POST,
                form.get("client_id"),
                requireNonNullElse(secret, "")));
    }

    /** RFC 6749 2.3.1 has both halves form-encoded, but many clients send them as they are. Then the id may have colons too. */
    private static List<Presented> basic(String authorization) {
        String pair = pairIn(authorization);
        List<Presented> readings = new ArrayList<>();
        for (int colon = pair.indexOf(':');
                colon >= 0 && readings.size() < MAX_READINGS;
                colon = pair.indexOf(':', colon + 1)) {
            String id = pair.substring(0, colon);
            String secret = pair.substring(colon + 1);
            AuthMethod method = secret.isEmpty() ? AuthMethod.NONE : AuthMethod.CLIENT_SECRET_BASIC;
            if (readings.isEmpty()) {
                readings.add(new Presented(method, formDecoded(id), formDecoded(secret)));
            }
            readings.add(new Presented(method, formDecoded(id), secret));
        }
        return readings;
    }

    private static String pairIn(String authorization) {
        if (!authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            throw notBasic();
        }
        try {
            return new String(
                    Base64.getDecoder()
                            .decode(authorization.substring(BASIC.length()).strip()),
                    UTF_8);
        } catch (IllegalArgumentException undecodable) {
            throw notBasic();
        }
    }

    private static String formDecoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }

    private static OAuthError notBasic() {
        return INVALID_CLIENT.because("the Authorization header must be Basic, with an id and a secret in base64");
    }
}
