package org.amrbroker.provider;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.BadSignature;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Server;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 9101. */
class RequestObjectIT {
    static final String TYPE = "oauth-authz-req+jwt";

    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd");
    final Client client =
            world.client(passwords, world.factor("otp")).configure("{jwks: %s}".formatted(Signer.jwks(Signer.USUAL)));
    final SignIn signIn = client.begin(new Browser(), Ask.essential("otp"));

    @Test
    void claimsInsideItAreHonouredAndTheQueryNeedsOnlyTheClient() {
        String object = Signer.USUAL.sign(TYPE, claims().put("max_age", 300));
        assertThat(signIn.sending(Map.of("client_id", client.id(), "request", object))
                        .follow()
                        .tokens()
                        .amr())
                .contains("otp");
        assertThat(passwords.lastVisit().get("max_age")).isEqualTo("300");
    }

    @Test
    void itsValuesWinOverTheQuerys() {
        Map<String, String> query = signIn.request();
        query.putAll(
                Map.of("claims", "{}", "state", "edited", "nonce", "edited", "redirect_uri", "https://other.example/"));
        query.put("request", Signer.USUAL.sign("JWT", claims()));
        assertThat(signIn.sending(query).follow().tokens().amr()).contains("otp");
    }

    @ParameterizedTest
    @EnumSource
    void itMustBeSignedByTheClient(BadSignature signature) {
        assertThat(send(signature.on(TYPE, claims())).outcome()).isEqualTo("invalid_request_object");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{iss: 'other'}",
                "{client_id: 'other'}",
                "{aud: 'https://other.example'}",
                "{exp: 1000}",
                "{nbf: 99999999999}",
                "{request_uri: 'urn:a'}"
            })
    void aWrongClaimIsRefused(String change) {
        assertThat(send(Signer.USUAL.sign(TYPE, Json.patch(claims(), Json.json(change))))
                        .outcome())
                .isEqualTo("invalid_request_object");
    }

    @Test
    void aSignatureDoesNotRegisterAnAddress() {
        assertThat(send(Signer.USUAL.sign(TYPE, claims().put("redirect_uri", "https://other.example/")))
                        .page()
                        .refusal())
                .isNotBlank();
    }

    @Test
    void itHasThirtyTwoKibibytesAtMost() {
        send(Signer.USUAL.sign(TYPE, claims().put("padding", "x".repeat(33 * 1024))));
        assertThat(signIn.outcome()).isEqualTo("invalid_request");
        assertThat(signIn.errorDescription()).contains("32");
    }

    @Test
    void aClientCanBeHeldToSignedRequests() {
        client.configure("{require_signed_request_object: true}");
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("invalid_request");
        assertThat(client.post("pushed_authorization_request_endpoint", signIn.request())
                        .error(400))
                .isEqualTo("invalid_request");

        String pushed = client.post(
                        "pushed_authorization_request_endpoint", Map.of("request", Signer.USUAL.sign(TYPE, claims())))
                .expect(201)
                .json()
                .path("request_uri")
                .asText();
        assertThat(signIn.sending(Map.of("client_id", client.id(), "request_uri", pushed))
                        .follow()
                        .tokens()
                        .amr())
                .contains("otp");
    }

    @Test
    void noAddressThatARequestNamesIsFetched() {
        Server named = world.server();
        assertThat(client.signIn(Ask.param("request_uri", named.url() + "/request"))
                        .outcome())
                .isEqualTo("request_uri_not_supported");
        assertThat(named.calls()).isEmpty();
    }

    private ObjectNode claims() {
        ObjectNode claims = (ObjectNode) Json.tree(signIn.request());
        claims.set("claims", Json.parse(signIn.request().get("claims")));
        return claims.put("iss", client.id())
                .put("aud", world.broker().issuer())
                .put("exp", Ago.seconds(-60));
    }

    private SignIn send(String object) {
        Map<String, String> query = signIn.request();
        query.put("request", object);
        return signIn.sending(query).follow();
    }

    @Test
    void whatIsUnsignedNeverWeakensTheDefaultsOfAClientThatMustSign() {
        client.configure(
                "{require_signed_request_object: true, default_max_age: 60, default_acr_values: ['https://refeds.org/profile/mfa']}");
        String object = Signer.USUAL.sign(TYPE, claims().without("claims"));

        Tokens tokens = signIn.sending(Map.of(
                        "client_id",
                        client.id(),
                        "request",
                        object,
                        "max_age",
                        "9999",
                        "acr_values",
                        "other",
                        "claims",
                        "{\"id_token\": {\"acr\": {\"value\": \"other\"}}}"))
                .follow()
                .tokens();

        assertThat(tokens.claim("acr")).isEqualTo("https://refeds.org/profile/mfa");
        assertThat(passwords.lastVisit().get("max_age")).isEqualTo("60");
    }
}
