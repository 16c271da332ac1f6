package org.amrbroker.operations;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.util.Base64URL;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floods on loopback against a broker that has the image's heap, and exits if that runs out. */
class FloodsIT {
    static final String DENSE = "{\"a\":[" + ("[".repeat(90) + "]".repeat(90) + ",").repeat(4200) + "1]}";

    @AutoClose
    static final Broker BROKER =
            new Broker().flags("-XX:+ExitOnOutOfMemoryError").start();

    @AutoClose
    final World world = new World(BROKER);

    final Upstream staff = world.identity("pwd");
    final Client client = world.client(staff);
    final List<Socket> senders = new ArrayList<>();

    @AfterEach
    void theBrokerLivesOn() throws IOException {
        for (Socket sender : senders) {
            sender.close();
        }
        assertThat(BROKER.isRunning()).as(BROKER::log).isTrue();
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptions()
                .untilAsserted(
                        () -> assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("code"));
    }

    @Test
    void unsignedTokensOfDenseJsonAreRefused() {
        String token = Base64URL.encode("{\"alg\":\"ES256\"}") + "." + Base64URL.encode(DENSE) + ".AAAA";

        assertThat(atOnce(
                        32,
                        () -> Http.send("POST", URI.create(BROKER.url() + "/events"), token)
                                .status()))
                .isSubsetOf(400, 503);
    }

    @Test
    void stalledBodiesKeepNoSignInOut() throws IOException {
        stall(2500, "POST /token HTTP/1.1\r\nHost: broker\r\nContent-Length: 131072\r\n\r\n" + "x".repeat(131_000));

        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("code");
    }

    @Test
    void stalledHeadsKeepNoSignInOut() throws IOException {
        stall(2000, "GET /authorize?" + "x".repeat(110_000) + " HTTP/1.1\r\nHost: broker\r\n");

        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("code");
    }

    @Test
    void aSenderThatNeverReadsItsAnswersIsCutOff() throws IOException {
        stall(1, "GET /.well-known/openid-configuration HTTP/1.1\r\nHost: broker\r\n\r\n".repeat(50_000));

        await().atMost(Duration.ofSeconds(30)).until(() -> isClosed(senders.get(0)));
    }

    @Test
    void hopsAtAnIssuerThatStallsAfterAMegabyteFail() {
        Upstream stalling = world.identity("pwd").breaks(Upstream.TOKEN, exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(new byte[1_000_000]);
            exchange.getResponseBody().flush();
            Thread.sleep(Answer.FOREVER.toMillis());
        });
        Client other = world.client(stalling);

        assertThat(atOnce(240, () -> other.signIn(Ask.NOTHING).outcome())).containsOnly("temporarily_unavailable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PUT  | /clients/long | {"redirect_uris":[%s1]}                 | 500000
            PUT  | /clients/long | {"redirect_uris":[%s1]}                 | 90000
            POST | /config       | clients: {long: {redirect_uris: [%s1]}} | 500000
            POST | /config       | clients: {long: {redirect_uris: [%s1]}} | 190000
            """)
    void aBodyOfBadMembersGetsAShortRefusal(String method, String path, String body, int members) {
        Reply refusal = world.admin().send(method, path, body.formatted("1,".repeat(members)));

        assertThat(refusal.badMembers()).hasSizeBetween(1, 100);
        assertThat(refusal.body()).hasSizeLessThan(64 << 10);
    }

    @Test
    void aHistoryOfDenseRequestsIsReadWholeInSmallerPages() {
        Browser signedIn = new Browser();
        String first = client.begin(signedIn, Ask.NOTHING).follow().tokens().claim("txn");
        Ask dense = Ask.claims("{id_token: {email: {a: [%s{}]}}}".formatted("{'':{}},".repeat(4000)));
        for (int i = 0; i < 200; i++) {
            assertThat(client.begin(signedIn, dense).byPost().follow().outcome())
                    .isEqualTo("code");
        }

        Set<String> listed = new HashSet<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = world.admin().get("/sign-ins?limit=1000&client_id=" + client.id() + "&cursor=" + cursor);
            Json.texts(page.path("items"), "/txn")
                    .forEach(txn -> assertThat(listed.add(txn)).isTrue());
            cursor = page.path("next").textValue();
        }
        List<String> fed = new ArrayList<>();
        for (JsonNode page = world.admin().get("/feed?limit=1000");
                !page.path("items").isEmpty();
                page = world.admin()
                        .get("/feed?limit=1000&after=" + page.path("next").asText())) {
            fed.addAll(Json.texts(page.path("items"), "/data/txn"));
        }

        assertThat(listed).hasSize(201).contains(first);
        assertThat(fed).filteredOn(listed::contains).hasSize(201).doesNotHaveDuplicates();
        assertThat(world.admin()
                        .send("GET", "/sign-ins?client_id=" + client.id(), null, "Accept", "application/x-ndjson")
                        .body()
                        .lines())
                .hasSize(201);
    }

    @Test
    void anIncidentEndsMoreGrantsOfOneAccountThanTheHeapCouldHold() {
        Instant since = Instant.now();
        Browser intruder = new Browser();
        Tokens first = client.signIn(intruder, Ask.NOTHING).tokens();
        // JSON takes six bytes for each of these.
        Ask large = Ask.param("nonce", "\u0001".repeat(32_000));
        for (int i = 0; i < 800; i++) {
            assertThat(client.begin(intruder, large).byPost().follow().outcome())
                    .isEqualTo("code");
        }

        JsonNode incident = world.admin()
                .send(
                        "POST",
                        staff.path() + "/incidents",
                        Json.json("{since: '%s', until: '%s', reason: 'An intruder'}".formatted(since, Instant.now())))
                .expect(201)
                .json();

        assertThat(incident.path("sign_ins").asInt()).isEqualTo(801);
        assertThat(incident.path("grants").asInt()).isEqualTo(801);
        assertThat(BROKER.database().query("SELECT txn FROM grants WHERE client_id = ?", client.id()))
                .isEmpty();
        first.assertEnded();
    }

    private static <T> List<T> atOnce(int count, Supplier<T> action) {
        return Together.map(IntStream.range(0, count).boxed().toList(), each -> action.get());
    }

    private void stall(int count, String start) throws IOException {
        byte[] bytes = start.getBytes(US_ASCII);
        for (int i = 0; i < count; i++) {
            Socket sender =
                    new Socket(Loopback.ADDRESS, URI.create(BROKER.url()).getPort());
            senders.add(sender);
            send(sender, bytes);
        }
    }

    private static boolean isClosed(Socket sender) {
        return !send(sender, new byte[] {'\r', '\n'});
    }

    private static boolean send(Socket sender, byte[] bytes) {
        try {
            sender.getOutputStream().write(bytes);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }
}
