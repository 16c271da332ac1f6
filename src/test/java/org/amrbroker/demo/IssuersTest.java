package org.amrbroker.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Signer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo's issuers make the checks that real ones do. */
@Tag("demo")
@QuarkusTest
@TestProfile(DemoProfile.class)
class IssuersTest {
    private static final String SECRET = "demo-secret-of-the-broker-at-password";

    private final CodeVerifier verifier = new CodeVerifier();

    @Test
    void aCodeWorksOnce() {
        String code = code();

        assertThat(redeem(code, SECRET, verifier).expect(200).json().has("id_token"))
                .isTrue();
        assertThat(error(redeem(code, SECRET, verifier))).isEqualTo("invalid_grant");
    }

    @Test
    void aCodeNeedsTheClientsSecretAndVerifier() {
        assertThat(error(redeem(code(), "guess", verifier))).isEqualTo("invalid_client");
        assertThat(error(redeem(code(), SECRET, new CodeVerifier()))).isEqualTo("invalid_grant");
    }

    @ParameterizedTest
    @CsvSource({
        "client_id, stranger",
        "redirect_uri, http://localhost/elsewhere",
        "response_type, token",
        "code_challenge_method, plain"
    })
    void aBadAuthorizationRequestGetsAPageAndNoRedirect(String name, String value) {
        Reply reply = Http.get(authorize("password", Map.of(name, value)));

        assertThat(reply.expect(400).html().select(".notice").text()).contains(name.replace("_method", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"password", "code", "wallet"})
    void anEmptyWrongOrOverlongSecretYieldsNoCode(String issuer) {
        for (String secret : List.of("", "0000", "é".repeat(100))) {
            URI form = authorize(issuer, Map.of());
            String next = Http.post(form, Map.of("secret", secret)).expect(303).header("Location");

            assertThat(next).isEqualTo("?" + form.getRawQuery() + "&failed=true");
            assertThat(Http.get(URI.create(form + "&failed=true"))
                            .html()
                            .select("[role=alert]")
                            .text())
                    .contains("is wrong");
        }
    }

    @Test
    void theButtonAnswersOnlyAChallengeThatTheBrokerSigned() {
        String forged = Signer.USUAL.sign(
                "amr-challenge+jwt",
                Json.object("{jti: 'x', login_hint: 'x'}")
                        .put("iss", DemoProfile.url(""))
                        .put("aud", DemoProfile.url("/demo/button"))
                        .put("return_to", DemoProfile.url("/demo"))
                        .put("exp", Instant.now().plusSeconds(60).getEpochSecond()));

        Reply reply = Http.post(Http.withQuery(DemoProfile.url("/demo/button"), Map.of("challenge", forged)), Map.of());

        assertThat(reply.expect(400).body()).contains("not a valid challenge");
    }

    private URI authorize(String issuer, Map<String, String> changes) {
        Map<String, String> request = new HashMap<>(Map.of(
                "client_id", "broker",
                "redirect_uri", DemoProfile.url("/callback/" + issuer),
                "response_type", "code",
                "scope", "openid",
                "code_challenge",
                        CodeChallenge.compute(CodeChallengeMethod.S256, verifier)
                                .getValue(),
                "code_challenge_method", "S256"));
        request.putAll(changes);
        return Http.withQuery(DemoProfile.url("/demo/op/" + issuer + "/authorize"), request);
    }

    private String code() {
        Reply reply = Http.post(authorize("password", Map.of()), Map.of("secret", "open sesame"));
        return Http.decode(URI.create(reply.expect(303).header("Location")).getRawQuery())
                .get("code");
    }

    private static Reply redeem(String code, String secret, CodeVerifier verifier) {
        String form = Http.encode(Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "code_verifier",
                verifier.getValue(),
                "redirect_uri",
                DemoProfile.url("/callback/password")));
        String basic = new ClientSecretBasic(new ClientID("broker"), new Secret(secret)).toHTTPAuthorizationHeader();
        URI token = URI.create(DemoProfile.url("/demo/op/password/token"));
        return Http.send("POST", token, form, "Content-Type", Http.FORM, "Authorization", basic);
    }

    private static String error(Reply reply) {
        return reply.expect(400, 401).json().path("error").asText();
    }
}
