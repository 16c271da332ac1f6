package org.amrbroker.afterwards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Runs the programs in the guides to protecting an API and to the feed. */
class GuidesIT {
    @AutoClose
    static final Broker broker = new Broker().start();

    @AutoClose
    final World world = new World(broker);

    @AutoClose
    final Program program = new Program();

    final Upstream home = world.identity("pwd");

    @Test
    void anApiRefusesChallengesAndAcceptsAndItsClientDoesNotLoop() {
        Upstream key = world.factor("hwk").cancels();
        int port = Loopback.freePort();
        Recipe recipe = Recipe.of("protecting-an-api.md", broker).with("8081", Integer.toString(port));
        recipe.register();
        Recipe.save(program.folder().resolve("bank.py"), recipe.block("python", "def api("));
        String url = "http://" + Loopback.HOST + ":" + port;
        program.launch(List.of("python3", program.folder() + "/bank.py")).awaitAnswer(url + "/");
        Browser browser = new Browser();

        Reply refusal = Http.post(URI.create(url + "/api/payments"), Map.of()).expect(401);
        assertThat(refusal.header("WWW-Authenticate")).contains("invalid_token");
        assertThat(refusal.header("Connection")).isEqualTo("close");
        assertThat(browser.open(URI.create(url + "/pay")).page().body()).isEqualTo("Signed in");
        assertThat(browser.open(URI.create(url + "/pay")).page().body()).isEqualTo("No payment was made");
        assertThat(key.visits()).hasSize(1);

        key.mends(Upstream.AUTHORIZE);
        assertThat(browser.open(URI.create(url + "/pay")).page().body()).isEqualTo("Paid");
        assertThat(browser.open(URI.create(url + "/pay")).page().body()).isEqualTo("Paid");
        assertThat(List.of(home.visits().size(), key.visits().size())).containsExactly(1, 2);
    }

    @Test
    void theFeedReachesTheFileOnceHoweverCommitsOverlap() throws Exception {
        Client client = world.client(home);
        Path file = program.folder().resolve("broker.jsonl");
        String script = Recipe.of("after-the-sign-in.md", broker)
                .with("broker.jsonl", file.toString())
                .block("sh", "/admin/v1/feed");
        Runnable ship =
                () -> Program.run(Map.of("BROKER_ADMIN_TOKEN", broker.admin().token()), "sh", "-c", script);
        List<String> txns = new ArrayList<>(List.of(new UUID(0x7fff_0000_0000_0000L, 1).toString()));
        try (Connection slow = broker.database().connect();
                Statement statement = slow.createStatement()) {
            slow.setAutoCommit(false);
            statement.execute("INSERT INTO sign_ins (txn, client_id, started_at, issuers, outcome) VALUES ('"
                    + txns.get(0) + "', 'slow', now(), '{}', 'denied')");
            txns.addAll(Together.map(
                    List.of(1, 2, 3, 4, 5, 6),
                    each -> client.signIn(Ask.NOTHING).tokens().claim("txn")));
            ship.run();
            assertThat(Files.readString(file)).contains(txns.subList(1, 7)).doesNotContain(txns.get(0));
            slow.commit();
        }
        ship.run();
        ship.run();

        JsonNode items =
                Json.tree(Files.readAllLines(file).stream().map(Json::parse).toList());
        assertThat(Json.texts(items, "/data/txn")).containsOnlyOnceElementsOf(txns);
        assertThat(Json.texts(items, "/data/subject")).containsOnlyOnce("clients/" + client.id());
        assertThat(broker.admin().send("GET", "/feed?after=x", null).badMembers())
                .containsExactly("after");
    }
}
