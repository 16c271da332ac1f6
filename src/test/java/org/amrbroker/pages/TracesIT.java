package org.amrbroker.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TracesIT {
    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(passwords, codes);

    @Test
    void aRefusalIsListedAndLoggedUnderTheReferenceThatItShows() {
        Map.of(
                        "unknown_client",
                        client.signIn(Ask.param("client_id", "stranger")).page().body(),
                        "redirect_uri",
                        client.signIn(Ask.param("redirect_uri", "https://other.example/?key=hidden"))
                                .page()
                                .body(),
                        "client_authentication",
                        client.postAs(client.id(), "hidden", "token_endpoint", Map.of())
                                .body(),
                        "admin_authentication",
                        new Admin(world.broker().url(), "hidden")
                                .send("GET", "/clients", null)
                                .body())
                .forEach((reason, answer) -> assertThat(
                                world.admin().get("/refusals").path("items"))
                        .filteredOn(refusal ->
                                answer.contains(refusal.path("reference").asText()))
                        .singleElement()
                        .satisfies(refusal -> {
                            assertThat(refusal.path("reason").asText()).isEqualTo(reason);
                            assertThat(refusal.toString()).doesNotContain("hidden");
                            assertThat(world.broker().log()).contains("reason=" + reason);
                            assertThat(world.broker().management("/q/metrics").body())
                                    .containsPattern("broker_refusals_total\\{reason=\"" + reason + "\",?} [1-9]");
                        }));
    }

    @Test
    void aFloodOfRefusalsKeepsOnlyTheLatest() {
        IntStream.range(0, 150).forEach(number -> world.broker().get("/authorize?client_id=flood-" + number));

        assertThat(Json.texts(world.admin().get("/refusals").path("items"), "/client_id"))
                .filteredOn(id -> id.startsWith("flood-"))
                .hasSize(100)
                .startsWith("flood-149");
    }

    @Test
    void aRefusalSaysThatALaterHopWasCancelledOrDown() {
        codes.cancels();
        assertThat(client.signIn(Ask.essential("otp")).errorDescription()).contains("otp", "cancelled");
        codes.mends(Upstream.AUTHORIZE).breaks(Upstream.TOKEN, Answer.status(503));
        assertThat(client.signIn(Ask.essential("otp")).errorDescription()).contains("otp", "down");
    }

    @Test
    void theRecordHasTheRequestWithoutPersonalValuesAndStaysSealedThroughErasure() {
        Tokens tokens =
                client.signIn(Ask.claims("""
                        {id_token: {acr: {values: ['phr', 'a\\u0001']}, email: {value: 'a@b.example', essential: true}, 'x\\u0000': {y: 1e999},
                            verified_claims: {verification: {evidence: [{type: {value: 'id_document'}, document: {number: {value: 'X1'}}}]}, claims: {birthdate: {values: ['1956']}}}}}""").with("max_age", 60)).allowing().tokens();

        assertThat(tokens.audit().path("request")).isEqualTo(Json.json("""
                {max_age: 60, claims: {id_token: {acr: {values: ['phr', 'a\\u0001']}, email: {essential: true}, 'x?': {},
                    verified_claims: {verification: {evidence: [{type: {value: 'id_document'}, document: {number: {}}}]}, claims: {birthdate: {}}}}}}"""));
        assertThat(tokens.audit().path("ip").asText()).isEqualTo(Loopback.HOST);
        world.admin()
                .send("GET", "/sign-ins/" + tokens.claim("txn") + "/evidence", null)
                .expect(200);

        world.admin().delete("/accounts/" + tokens.sub());
        assertThat(List.of("request", "ip", "user_agent"))
                .allMatch(member -> tokens.audit().path(member).isNull());
        world.admin()
                .send("GET", "/sign-ins/" + tokens.claim("txn") + "/evidence", null)
                .expect(200);
    }

    @Test
    void aSignInThatIsPendingOrAbandonedHasItsOriginUntilErasure() {
        SignIn halfway = client.begin(new Browser(), Ask.essential("otp").with("max_age", 60))
                .untilCallback(codes);
        JsonNode pending = halfway.newestAudit();
        assertThat(pending.path("outcome").asText()).isEqualTo("pending");
        assertThat(pending.at("/request/max_age").asInt()).isEqualTo(60);
        assertThat(pending.path("ip").asText()).isEqualTo(Loopback.HOST);
        assertThat(pending.path("user_agent").asText("")).isNotEmpty();

        world.broker()
                .database()
                .update(
                        "UPDATE pending_sign_ins SET started_at = started_at - interval '2 days' WHERE client_id = ?",
                        client.id());
        await().atMost(Duration.ofSeconds(30))
                .until(() -> halfway.newestAudit().path("outcome").asText().equals("denied"));
        List<String> origin = List.of("request", "ip", "user_agent");
        assertThat(origin).allMatch(member -> halfway.newestAudit().path(member).equals(pending.path(member)));

        world.admin().delete("/accounts/" + pending.path("account").asText());
        assertThat(origin).allMatch(member -> halfway.newestAudit().path(member).isNull());
    }

    @Test
    void aForwardedAddressCountsOnlyAsFarAsTrustedProxiesWroteIt() {
        try (Broker broker = new Broker()
                        .env("BROKER_TRUSTED_PROXIES", "127.0.0.1, 10.0.0.0/8")
                        .start();
                World behind = new World(broker)) {
            Client own = behind.client(behind.identity("pwd"));

            assertThat(Stream.of("198.51.100.1, 203.0.113.9, 10.1.2.3", "[2001:db8::1]:443", "unknown", "10.9.9.9")
                            .map(header -> addressOf(own, header)))
                    .containsExactly("203.0.113.9", "2001:db8::1", "127.0.0.1", "10.9.9.9");
            assertThat(addressOf(client, "203.0.113.9")).isEqualTo(Loopback.HOST);
        }
    }

    @Test
    void anExportHasEveryMatchAndNoFormula() {
        URI refused =
                client.begin(new Browser(), Ask.essential("iris")).tab().next().uri();
        IntStream.range(0, 205).forEach(number -> Http.get(refused, "User-Agent", "=1+\"1\""));
        String search = "/sign-ins?client_id=" + client.id();

        assertThat(world.admin()
                        .send("GET", search, null, "Accept", "application/x-ndjson")
                        .body()
                        .lines()
                        .map(line -> Json.parse(line).path("txn")))
                .hasSize(205)
                .doesNotHaveDuplicates();
        assertThat(world.admin()
                        .send("GET", search, null, "Accept", "text/csv")
                        .body()
                        .lines()
                        .skip(1))
                .hasSize(205)
                .allMatch(line -> line.contains(",\"'=1+\"\"1\"\"\","));
        assertThat(world.admin()
                        .send("GET", "/executions?since=never", null, "Accept", "text/csv")
                        .badMembers())
                .containsExactly("since");
    }

    @Test
    void theExportedRulesChangeNothingAndADryRunLeavesPlaceholdersUncompared() {
        client.configure("{client_name: 'Costs ${a} $${b} \\u2028 😀'}");
        ObjectNode all = (ObjectNode) world.admin().get("/config");
        assertThat(world.admin()
                        .send(
                                "POST",
                                "/config",
                                world.admin().send("GET", "/config", null).body())
                        .expect(200)
                        .json()
                        .path("changes"))
                .isEmpty();
        assertThat(all.toString()).doesNotContain(client.secret());

        String file = """
                issuers:
                  %s: {name: '${NAME}', issuer: '${URL}', client_id: broker, client_secret: '${file:secret}', methods: {pwd: {}, pin: {}}}
                  added: {issuer: 'https://${HOST}/realm', client_id: broker, client_secret: '${SECRET}', enabled: '${ON}'}
                clients:
                  added: {redirect_uris: ['${APP}/back'], client_secret: '${SECRET}'}""".formatted(passwords.id());
        JsonNode changes = world.admin()
                .send("POST", "/config?dry_run=true", file)
                .expect(200)
                .json()
                .path("changes");
        assertThat(Json.texts(changes, "/subject"))
                .containsExactly("issuers/added", "issuers/" + passwords.id(), "clients/added");
        assertThat(Json.texts(changes.at("/1/members"))).containsExactly("methods");
        world.admin().send("POST", "/config", file).expect(400);
    }

    private static String addressOf(Client client, String forwarded) {
        SignIn signIn = client.begin(new Browser(), Ask.essential("iris"));
        Http.get(signIn.tab().next().uri(), "X-Forwarded-For", forwarded);
        return signIn.newestAudit().path("ip").asText();
    }
}
