package org.amrbroker.upstream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.AnyIssuer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Server;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The GitHub preset, against an imitation. */
class OAuth2IT {
    @AutoClose
    final World world = new World();

    final Server github = world.server();
    final AnyIssuer issuer = world.issuer("""
            {preset: 'github', client_id: 'broker', client_secret: 's3cret', methods: {pwd: {}, hwk: {}}, assumed_methods: ['pwd'], assume_fresh: true,
             endpoints: {authorization: '%1$s/authorize', token: '%1$s/token', userinfo: '%1$s/user'}}""".formatted(github.url()));
    final Client client = world.client(issuer);

    @BeforeEach
    void answerAsGitHubDoes() {
        callsBackAs("https://github.com/login/oauth");
        github.on(
                "token",
                call -> "application/json".equals(call.header("Accept"))
                                && "s3cret".equals(call.get("client_secret"))
                                && call.get("code_verifier") != null
                        ? Answer.json(200, Json.json("{access_token: 't', token_type: 'bearer'}"))
                        : Answer.json(200, Json.json("{error: 'incorrect_client_credentials'}")));
        describes("{id: 9007199254740993, login: 'ada', email: null, amr: ['hwk'], auth_time: %d}"
                .formatted(Ago.seconds(1)));
    }

    @Test
    void itNamesThePersonByNumberAndSaysNothingOfHowOrWhen() {
        Tokens tokens =
                client.signIn(Ask.param("scope", "openid profile amr_details")).tokens();
        assertThat(world.admin()
                        .get("/accounts/" + tokens.sub())
                        .path("subject")
                        .asText())
                .isEqualTo("9007199254740993");
        assertThat(tokens.userInfo().path("preferred_username").asText()).isEqualTo("ada");
        assertThat(tokens.amr()).containsExactly("pwd");
        assertThat(Json.names(tokens.metadata("pwd"))).contains("assumed", "time_estimated");
        assertThat(client.signIn(Ask.param("max_age", 600)).outcome()).isEqualTo("login_required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{login: 'ada'}", "{id: 1.5}", "{id: ''}"})
    void withoutAnIdThereIsNoAccount(String person) {
        describes(person);
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("access_denied");
    }

    @Test
    void anotherIssAndAnErrorWithStatus200FailTheHop() {
        issuer.configure("{client_secret: 'wrong'}");
        assertThat(client.signIn(Ask.NOTHING).newestAudit().path("reason").asText())
                .contains("incorrect_client_credentials");
        callsBackAs("https://other.example");
        assertThat(client.signIn(Ask.NOTHING).newestAudit().path("reason").asText())
                .contains("another issuer");
    }

    private void callsBackAs(String iss) {
        github.on(
                "authorize",
                call -> Answer.redirect(
                        302,
                        Http.withQuery(
                                call.get("redirect_uri"),
                                Map.of("code", "c", "state", call.get("state"), "iss", iss))));
    }

    private void describes(String person) {
        github.on("user", call -> Answer.json(200, Json.json(person)));
    }
}
