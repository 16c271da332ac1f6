package org.amrbroker.upstream.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.regex.Pattern;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Outbound;
import org.amrbroker.outbound.Reply;
import org.amrbroker.registry.RuleSecrets;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** Redeems an issuer's code. The call is never repeated, since a code works once. */
@Singleton
final class TokenEndpoint {
    private static final Duration ASSERTION_LIFETIME = Duration.ofMinutes(1);
    private static final Pattern ERROR_CODE = Pattern.compile("[a-z_]{1,50}");

    record Tokens(String idToken, @Nullable String accessToken) {}

    private final Site site;
    private final Outbound outbound;
    private final RuleSecrets secrets;
    private final SigningKeys keys;

    TokenEndpoint(Site site, Outbound outbound, RuleSecrets secrets, SigningKeys keys) {
        this.site = site;
        this.outbound = outbound;
        this.secrets = secrets;
        this.keys = keys;
    }

    Uni<Tokens> redeem(Peer peer, String code, String verifier) {
        Query form = new Query()
                .with("grant_type", "authorization_code")
                .with("code", code)
                .with("redirect_uri", Upstream.callbackUrl(site, peer.issuer()))
                .with("code_verifier", verifier);
        String clientId = peer.oidc().clientId();
        String authorization = null;
        switch (peer.oidc().authMethod()) {
            case CLIENT_SECRET_BASIC -> authorization = basic(clientId, secretOf(peer));
            case CLIENT_SECRET_POST -> form.with("client_id", clientId).with("client_secret", secretOf(peer));
            case PRIVATE_KEY_JWT ->
                form.with("client_id", clientId)
                        .with("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer")
                        .with("client_assertion", assertion(peer));
            case NONE -> throw new IllegalStateException("The broker is a confidential client");
        }
        return outbound.post(peer.metadata().tokenEndpoint(), authorization, form)
                .map(TokenEndpoint::tokensIn);
    }

    private static Tokens tokensIn(Reply reply) {
        if (reply.status() / 100 == 4) {
            String error = Json.parseObject(reply.body())
                    .map(body -> body.path("error").asText())
                    .filter(ERROR_CODE.asMatchPredicate())
                    .orElse("no error code");
            throw new HopFailure(
                    error.equals("invalid_grant") ? HopOutcome.REJECTED : HopOutcome.UNAVAILABLE,
                    "the token endpoint answered with status " + reply.status() + " and " + error);
        }
        ObjectNode body = reply.json();
        String idToken = Json.text(body, "id_token");
        if (idToken == null) {
            throw new CallFailure(reply.url(), "answered without an id_token");
        }
        return new Tokens(idToken, Json.text(body, "access_token"));
    }

    private String secretOf(Peer peer) {
        return secrets.ofIssuer(peer.issuer().id(), requireNonNull(peer.oidc().sealedSecret()));
    }

    /** RFC 6749 2.3.1: both halves are form-encoded first. */
    private static String basic(String clientId, String secret) {
        return "Basic "
                + Base64.getEncoder()
                        .encodeToString((Query.encode(clientId) + ":" + Query.encode(secret)).getBytes(UTF_8));
    }

    /** Core 9. The assertion goes only to the address in its {@code aud}, so no issuer can obtain one for another. */
    private String assertion(Peer peer) {
        Instant now = Instant.now();
        ObjectNode claims = Json.object()
                .put("iss", peer.oidc().clientId())
                .put("sub", peer.oidc().clientId())
                .put("aud", peer.metadata().tokenEndpoint())
                .put("jti", Randoms.text(16))
                .put("iat", now.getEpochSecond())
                .put("exp", now.plus(ASSERTION_LIFETIME).getEpochSecond());
        return keys.sign(SigningAlgorithm.RS256, "JWT", claims);
    }
}
