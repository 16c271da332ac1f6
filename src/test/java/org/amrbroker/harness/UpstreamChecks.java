package org.amrbroker.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** What a careful OpenID Provider demands of the broker as its client. */
final class UpstreamChecks {
    private UpstreamChecks() {}

    static void authorizationRequest(Upstream upstream, Call visit) {
        assertThat(visit.parameters())
                .containsEntry("response_type", "code")
                .containsEntry("client_id", upstream.body().path("client_id").asText())
                .containsEntry("redirect_uri", upstream.redirectUri())
                .containsKey("state");
        boolean pkce = upstream.body().path("pkce").asBoolean(true);
        assertThat(visit.get("code_challenge_method")).isEqualTo(pkce ? "S256" : null);
        assertThat(visit.get("code_challenge") != null).isEqualTo(pkce);
        assertThat(visit.get("nonce") != null)
                .isEqualTo(upstream.body().path("nonce").asBoolean(true));
        assertThat(visit.get("scope").split(" ", -1)).contains("openid");
    }

    static boolean redeems(Call visit, Call call) {
        String verifier = call.get("code_verifier");
        String challenge = verifier == null
                ? null
                : CodeChallenge.compute(CodeChallengeMethod.S256, new CodeVerifier(verifier))
                        .getValue();
        return "authorization_code".equals(call.get("grant_type"))
                && visit.get("redirect_uri").equals(call.get("redirect_uri"))
                && Objects.equals(visit.get("code_challenge"), challenge);
    }

    /** Accepts exactly one method: the configured one, or either use of the secret when a preset may decide. */
    static boolean isAuthenticated(Upstream upstream, Call call, String endpoint) {
        JsonNode body = upstream.body();
        String id = body.path("client_id").asText();
        String secret = body.path("client_secret").asText();
        boolean basic = call.header("Authorization") != null;
        String usual = body.has("preset") && !basic ? "client_secret_post" : "client_secret_basic";
        return switch (body.path("token_endpoint_auth_method").asText(usual)) {
            case "client_secret_basic" -> basic && call.get("client_secret") == null && isBasic(call, id, secret);
            case "client_secret_post" ->
                !basic && id.equals(call.get("client_id")) && secret.equals(call.get("client_secret"));
            case "none" -> !basic && id.equals(call.get("client_id")) && call.get("client_secret") == null;
            default -> !basic && isAssertion(upstream, call, id, endpoint);
        };
    }

    private static boolean isBasic(Call call, String id, String secret) {
        var given = Unchecked.get(() -> ClientSecretBasic.parse(call.header("Authorization")));
        return given.getClientID().getValue().equals(id)
                && given.getClientSecret().getValue().equals(secret);
    }

    private static boolean isAssertion(Upstream upstream, Call call, String id, String endpoint) {
        var given = Unchecked.get(() -> PrivateKeyJWT.parse(call.body()));
        JsonNode claims = BrokerKeys.of(upstream.broker()).verify(call.get("client_assertion"));
        return given.getClientID().getValue().equals(id)
                && claims.hasNonNull("jti")
                && claims.path("exp").asLong() > Instant.now().getEpochSecond()
                && given.getJWTAuthenticationClaimsSet().getAudience().stream()
                        .anyMatch(audience -> List.of(upstream.iss(), endpoint).contains(audience.getValue()));
    }
}
