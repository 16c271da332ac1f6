package org.amrbroker.upstream.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.outbound.Outbound;
import org.amrbroker.registry.RuleSecrets;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.web.Query;

/** Posts to a provider as its client, and reads its refusals. */
@Singleton
final class BackChannel {
    private static final Duration ASSERTION_LIFETIME = Duration.ofMinutes(1);
    private static final Pattern ERROR_CODE = Pattern.compile("[a-z_]{1,50}");
    private static final List<String> CONFIDENTIAL =
            List.of("code", "code_verifier", "client_assertion", "refresh_token");

    private final Outbound outbound;
    private final RuleSecrets secrets;
    private final SigningKeys keys;

    BackChannel(Outbound outbound, RuleSecrets secrets, SigningKeys keys) {
        this.outbound = outbound;
        this.secrets = secrets;
        this.keys = keys;
    }

    /** Gives the JSON of a successful answer. {@code name} is what the audit record calls the endpoint. */
    Uni<ObjectNode> post(Peer peer, String name, String url, Query form) {
        String clientId = peer.oidc().clientId();
        String authorization = null;
        switch (peer.oidc().credentials().method()) {
            case CLIENT_SECRET_BASIC -> authorization = basic(clientId, secretOf(peer));
            case CLIENT_SECRET_POST -> form.with("client_id", clientId).with("client_secret", secretOf(peer));
            case PRIVATE_KEY_JWT ->
                form.with("client_id", clientId)
                        .with("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer")
                        .with("client_assertion", assertion(peer, url));
            case NONE -> form.with("client_id", clientId);
        }
        return outbound.post(url, authorization, form).map(reply -> {
            ObjectNode body =
                    reply.status() / 100 >= 4 ? Json.parseObject(reply.body()).orElseGet(Json::object) : reply.json();
            if (!reply.isSuccess() || (body.hasNonNull("error") && !body.has("id_token") && !body.has("request_uri"))) {
                throw refusal(name, reply.status(), body, text -> redacted(text, peer, form));
            }
            return body;
        });
    }

    String secretOf(Peer peer) {
        return secrets.ofIssuer(
                peer.issuer().id(), requireNonNull(peer.oidc().credentials().sealedSecret()));
    }

    private static HopFailure refusal(String endpoint, int status, ObjectNode body, UnaryOperator<String> redact) {
        String error = Optional.ofNullable(Json.text(body, "error"))
                .filter(ERROR_CODE.asMatchPredicate())
                .orElse("no error code");
        List<Dropped> said = Stream.ofNullable(Json.text(body, "error_description"))
                .filter(Text::isClean)
                .map(text -> new Dropped("the issuer's error_description", Text.start(redact.apply(text))))
                .toList();
        boolean unmet = error.equals("unmet_authentication_requirements");
        return new HopFailure(
                (error.equals("invalid_grant") && status < 500) || unmet ? HopOutcome.REJECTED : HopOutcome.UNAVAILABLE,
                "the " + endpoint + " endpoint answered with status " + status + " and " + error,
                said,
                unmet);
    }

    /** Some providers repeat what they were sent. */
    private String redacted(String text, Peer peer, Query form) {
        List<String> hidden = new ArrayList<>(CONFIDENTIAL.stream()
                .flatMap(name -> Stream.ofNullable(form.values().get(name)))
                .toList());
        if (peer.oidc().credentials().sealedSecret() != null) {
            String secret = secretOf(peer);
            hidden.addAll(List.of(
                    secret,
                    Query.encode(secret),
                    basic(peer.oidc().clientId(), secret).substring("Basic ".length())));
        }
        return hidden.stream().reduce(text, (left, value) -> left.replace(value, "(hidden)"));
    }

    /** RFC 6749 2.3.1: both halves are form-encoded first. */
    private static String basic(String clientId, String secret) {
        return "Basic "
                + Base64.getEncoder()
                        .encodeToString((Query.encode(clientId) + ":" + Query.encode(secret)).getBytes(UTF_8));
    }

    /**
     * Core 9. Its {@code aud} is the issuer or the very address that it goes to. If a pushed request's named the token
     * endpoint, an issuer could list another's token endpoint and obtain an assertion for it.
     */
    private String assertion(Peer peer, String url) {
        Instant now = Instant.now();
        boolean toIssuer = peer.oidc().credentials().assertsToIssuer()
                || !url.equals(peer.metadata().tokenEndpoint());
        ObjectNode claims = Json.object()
                .put("iss", peer.oidc().clientId())
                .put("sub", peer.oidc().clientId())
                .put("aud", toIssuer ? peer.issuer().iss() : url)
                .put("jti", Randoms.text(16))
                .put("iat", now.getEpochSecond())
                .put("exp", now.plus(ASSERTION_LIFETIME).getEpochSecond());
        return keys.sign(peer.metadata().algorithmIn(Metadata.ASSERTION_ALGORITHMS), "JWT", claims);
    }
}
