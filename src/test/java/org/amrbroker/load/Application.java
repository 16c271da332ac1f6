package org.amrbroker.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Unchecked;

/** The relying party: a confidential client on the code flow with PKCE, which checks every ID Token. */
final class Application {
    static final String REDIRECT_URI = "https://application.example/back";
    static final String SECRET = UUID.randomUUID().toString();

    private static final String BACK = "&redirect_uri=" + URLEncoder.encode(REDIRECT_URI, UTF_8);

    private final Map<String, JWSVerifier> verifiers = new HashMap<>();
    private final JsonNode metadata;
    private final Issuers issuers;

    Application(String issuer, Issuers issuers) {
        this.issuers = issuers;
        metadata = Json.parse(
                Wire.get(issuer + "/.well-known/openid-configuration", "").body());
        Unchecked.run(() -> {
            for (JWK key :
                    JWKSet.parse(Wire.get(published("jwks_uri"), "").body()).getKeys()) {
                if (key instanceof RSAKey rsa) {
                    verifiers.put(rsa.getKeyID(), new RSASSAVerifier(rsa));
                }
            }
        });
    }

    /** One whole sign-in, with these further query parameters. Gives the claims of the ID Token. */
    JsonNode signIn(Visitor visitor, Journey journey, String client, String parameters) {
        String nonce = UUID.randomUUID().toString();
        var verifier = new CodeVerifier();
        Visitor.Return back = visitor.follow(
                published("authorization_endpoint") + "?response_type=code&scope=openid+email&client_id=" + client
                        + BACK
                        + "&state=" + nonce + "&nonce=" + nonce + "&code_challenge_method=S256&code_challenge="
                        + CodeChallenge.compute(CodeChallengeMethod.S256, verifier) + "&" + parameters,
                issuers);
        String error = back.response().get("error");
        if (error != null) {
            String how = error + ": " + back.response().get("error_description");
            throw error.equals("temporarily_unavailable") ? new Wire.Refused(how) : new IllegalStateException(how);
        }
        check(nonce.equals(back.response().get("state")), "state");
        check(back.hops() == journey.hops, "number of hops");
        JsonNode claims = verified(redeem(client, back.response().get("code"), verifier));
        check(claims.path("iss").asText().equals(published("issuer")), "iss");
        check(claims.path("aud").asText().equals(client), "aud");
        check(claims.path("nonce").asText().equals(nonce), "nonce");
        check(claims.path("exp").asLong() > Instant.now().getEpochSecond(), "exp");
        return claims;
    }

    JsonNode machineToken(String client) {
        JsonNode claims = verified(tokens(client, "grant_type=client_credentials")
                .required("access_token")
                .asText());
        check(claims.path("client_id").asText().equals(client), "client_id");
        return claims;
    }

    static void check(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("wrong " + what);
        }
    }

    private String redeem(String client, String code, CodeVerifier verifier) {
        return tokens(
                        client,
                        "grant_type=authorization_code&code=" + URLEncoder.encode(code, UTF_8) + BACK
                                + "&code_verifier=" + verifier.getValue())
                .required("id_token")
                .asText();
    }

    private JsonNode tokens(String client, String form) {
        Wire.Response response = Wire.post(
                published("token_endpoint"),
                "Basic " + Base64.getEncoder().encodeToString((client + ":" + SECRET).getBytes(UTF_8)),
                form);
        if (response.status() != 200) {
            throw new IllegalStateException(response.status() + " from the token endpoint: " + response.body());
        }
        return Json.parse(response.body());
    }

    private JsonNode verified(String idToken) {
        JWSObject token = Unchecked.get(() -> JWSObject.parse(idToken));
        JWSVerifier key = verifiers.get(token.getHeader().getKeyID());
        check(key != null && token.getHeader().getAlgorithm().equals(JWSAlgorithm.RS256), "kid or alg");
        check(Unchecked.get(() -> token.verify(key)), "signature");
        return Json.parse(token.getPayload().toString());
    }

    private String published(String name) {
        return metadata.required(name).asText();
    }
}
