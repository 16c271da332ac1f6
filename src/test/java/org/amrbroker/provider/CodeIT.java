package org.amrbroker.provider;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodeIT {
    @AutoClose
    final World world = new World();

    final Upstream issuer = world.identity("pwd");
    final Client client = world.client(issuer).refreshing();
    final SignIn signIn = client.signIn(Ask.NOTHING);

    @Test
    void theTokenResponseIsAsCoreSays() {
        Reply reply = signIn.redeem();
        Tokens tokens = client.accept(reply, signIn.request().get("nonce"));
        assertThat(reply.header("Cache-Control")).contains("no-store");
        assertThat(tokens.response().path("token_type").asText()).isEqualTo("Bearer");
        assertThat(tokens.response().path("expires_in").intValue()).isEqualTo(600);
        assertThat(tokens.claims().path("exp").asLong()
                        - tokens.claims().path("iat").asLong())
                .isEqualTo(600);
        assertThat(Json.names(tokens.claims()))
                .contains("txn", "sid", "auth_time")
                .doesNotContain("email", "amr_details");
    }

    @Test
    void aReusedCodeEndsItsGrant() {
        Tokens tokens = signIn.tokens();
        assertThat(signIn.redeem().error(400)).isEqualTo("invalid_grant");
        tokens.assertEnded();
    }

    @Test
    void ofRacingUsesOneWins() {
        assertThat(Together.map(
                        Collections.nCopies(10, signIn.tokenRequest()),
                        form -> client.post("token_endpoint", form).status()))
                .containsOnly(200, 400)
                .containsOnlyOnce(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grant_type    |                                             | invalid_request
            grant_type    | password                                    | unsupported_grant_type
            grant_type    | client_credentials                          | unauthorized_client
            code          |                                             | invalid_request
            code          | unheard-of                                  | invalid_grant
            redirect_uri  | https://other.example/back                  | invalid_grant
            redirect_uri  |                                             | invalid_grant invalid_request
            code_verifier | aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa | invalid_grant
            code_verifier |                                             | invalid_grant invalid_request
            """)
    void aFaultyRequestGetsItsError(String name, String value, String errors) {
        Map<String, String> form = signIn.tokenRequest();
        form.compute(name, (key, old) -> value);
        assertThat(client.post("token_endpoint", form).error(400)).isIn(List.of(errors.split(" ")));
    }

    @Test
    void anotherClientCanNeitherUseNorSpoilIt() {
        assertThat(world.client(issuer)
                        .post("token_endpoint", signIn.tokenRequest())
                        .error(400))
                .isEqualTo("invalid_grant");
        assertThat(signIn.tokens().amr()).containsExactly("pwd");
    }

    @Test
    void pkceIsOptionalForAConfidentialClientButCannotBeAddedLater() {
        Ask plain = Ask.param("code_challenge", null).with("code_challenge_method", null);
        client.signIn(plain).redeem().expect(200);
        Map<String, String> form = client.signIn(plain).tokenRequest();
        form.put("code_verifier", "a".repeat(43));
        assertThat(client.post("token_endpoint", form).error(400)).isEqualTo("invalid_grant");

        client.configure("{token_endpoint_auth_method: 'none', client_secret: null}");
        assertThat(client.signIn(plain).outcome()).isEqualTo("invalid_request");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "token_endpoint",
                "pushed_authorization_request_endpoint",
                "introspection_endpoint",
                "revocation_endpoint"
            })
    void aBackChannelEndpointTakesOneWellFormedForm(String endpoint) {
        client.configure("{token_endpoint_auth_method: 'client_secret_post'}");
        String form = Http.encode(signIn.tokenRequest()) + "&token=a&client_id=" + client + "&client_secret="
                + client.secret();
        URI address = client.endpoint(endpoint);

        assertThat(Http.send("POST", address, form + "&code=b&token=b", "Content-Type", Http.FORM)
                        .error(400))
                .isEqualTo("invalid_request");
        assertThat(Http.send("POST", address, "{}", "Content-Type", "application/json")
                        .error(400, 401))
                .isIn("invalid_request", "invalid_client");
        Http.send("POST", address, form + "&a=%zz", "Content-Type", Http.FORM).expect(400);
        Http.get(URI.create(address + "?" + form)).expect(405);
    }

    @Test
    void oneKindOfTokenNeverServesAsAnother() {
        client.userInfo(signIn.response().get("code")).expect(401);
        Tokens tokens = signIn.tokens();
        client.userInfo(tokens.refreshToken()).expect(401);
        client.userInfo(tokens.idToken()).expect(401);
        assertThat(client.refresh(tokens.accessToken()).error(400)).isEqualTo("invalid_grant");
    }
}
