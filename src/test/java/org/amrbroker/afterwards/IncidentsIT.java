package org.amrbroker.afterwards;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.LogoutListener;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentsIT {
    private static final Ask KEY = Ask.essential("hwk");
    private static final Ask OFFLINE = Ask.param("scope", "openid offline_access");

    @AutoClose
    final World world = new World();

    final Upstream home = world.identity("pwd");
    final Upstream key = world.factor("hwk");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(home, key, codes).refreshing();
    final Browser browser = new Browser();
    Instant since;
    Instant until;

    @Test
    void aFactorsHopsAreRecalledByTheBrokersClockAndNothingElseEnds() {
        LogoutListener listener = new LogoutListener(world, client);
        Tokens earlier = client.signIn(KEY).tokens();
        Tokens passwordOnly = client.signIn(browser, Ask.NOTHING).tokens();
        key.says("{auth_time: %d}".formatted(Ago.seconds(86_400)));
        Tokens inside = during(() -> client.signIn(browser, KEY).tokens());
        Tokens reused = client.signIn(browser, OFFLINE).tokens();
        Tokens later = client.signIn(KEY).tokens();

        assertThat(counts(recall(key, true))).isEqualTo("2 1 2 0 0");
        inside.userInfo();
        JsonNode incident = recall(key, false);
        assertThat(counts(incident)).isEqualTo("2 1 2 0 0");
        assertThat(world.admin().get(key.path() + "/incidents").at("/items/0")).isEqualTo(incident);
        assertThat(Json.texts(
                        world.admin()
                                .get("/sign-ins?incident=" + incident.path("id").asText())
                                .path("items"),
                        "/txn"))
                .containsExactly(reused.claim("txn"), inside.claim("txn"));
        List.of(inside, reused).forEach(Tokens::assertEnded);
        List.of(earlier, passwordOnly, later).forEach(Tokens::refresh);
        assertThat(listener.awaitCall(1).path("sid").asText()).isEqualTo(inside.claim("sid"));
        assertThat(client.signIn(browser, Ask.NOTHING).tokens().amr()).containsExactly("pwd");
    }

    @Test
    void anIdentityIssuersHopEndsTheSessionButNotAnEarlierOfflineGrant() {
        Tokens before = client.signIn(browser, OFFLINE).tokens();
        Tokens inside = during(
                () -> client.signIn(browser, OFFLINE.with("prompt", "login")).tokens());
        assertThat(counts(recall(home, false))).isEqualTo("1 1 1 0 0");
        inside.assertEnded();
        before.refresh();
        assertThat(client.signIn(browser, Ask.param("prompt", "none")).outcome())
                .isEqualTo("login_required");
    }

    @Test
    void aLinkFromTheIncidentGoesWithAllThatCameThroughIt() {
        key.says("{sub: 'intruder'}");
        Tokens linking = during(() -> client.signIn(KEY).tokens());
        Tokens through = client.signIn(browser, KEY).tokens();
        assertThat(world.admin()
                        .get("/accounts/" + linking.sub())
                        .path("links")
                        .path(key.id())
                        .path("txn")
                        .asText())
                .isEqualTo(linking.claim("txn"));

        assertThat(counts(recall(key, false))).isEqualTo("2 2 2 1 0");
        through.assertEnded();
        client.signIn(KEY).tokens();
        assertThat(client.signIn(browser, Ask.NOTHING).tokens().amr()).containsExactly("pwd");
    }

    @Test
    void aSignInThatIsUnderWayDoesNotGetRound() {
        client.signIn(KEY).tokens();
        SignIn underWay = during(() -> client.signIn(browser, KEY.with("prompt", "consent")));
        assertThat(counts(recall(key, false))).isEqualTo("0 1 0 0 0");
        assertThat(underWay.decide("allow").outcome()).isEqualTo("access_denied");
    }

    @Test
    void anIncidentThatWasCutOffIsFinished() {
        Tokens tokens = during(() -> client.signIn(Ask.NOTHING).tokens());
        world.broker()
                .database()
                .update("""
                WITH stored AS (INSERT INTO incidents (id, issuer, since, until, reason, worked_at)
                                VALUES (?::uuid, ?, ?::timestamptz, ?::timestamptz, 'cut off', now() - interval '1 minute') RETURNING id)
                INSERT INTO incident_accounts SELECT id, ?::uuid FROM stored""", tokens.claim("txn"), home.id(), since.toString(), until.toString(), tokens.sub());
        await().atMost(Duration.ofSeconds(30))
                .until(() -> world.admin()
                        .get(home.path() + "/incidents")
                        .at("/items/0/finished")
                        .asBoolean());
        tokens.assertEnded();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {until: '2999-01-01'} | until
            {until: '2019-01-01'} | until
            {since: 'yesterday'}  | since
            {since: null}         | since
            {reason: null}        | reason
            {dry_run: 'true'}     | dry_run
            {dryrun: true}        | dryrun
            """)
    void aBadSpanIsNamedAndEndsNothing(String members, String named) {
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        ObjectNode body = Json.object("{since: '2020-01-01', until: '%s', reason: 'r'}".formatted(Instant.now()))
                .setAll(Json.object(members));
        assertThat(world.admin().send("POST", home.path() + "/incidents", body).badMembers())
                .containsExactly(named);
        tokens.refresh();
    }

    private <T> T during(Supplier<T> action) {
        since = Instant.now();
        T result = action.get();
        until = Instant.now();
        return result;
    }

    private JsonNode recall(Upstream issuer, boolean dryRun) {
        JsonNode body = Json.json(
                "{since: '%s', until: '%s', reason: 'A key was stolen', dry_run: %s}".formatted(since, until, dryRun));
        return world.admin()
                .send("POST", issuer.path() + "/incidents", body)
                .expect(dryRun ? 200 : 201)
                .json();
    }

    private static String counts(JsonNode incident) {
        return Stream.of("sign_ins", "sessions", "grants", "links", "uncertain")
                .map(name -> incident.path(name).asText())
                .collect(joining(" "));
    }
}
