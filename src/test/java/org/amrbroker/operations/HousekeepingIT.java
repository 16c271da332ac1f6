package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.amrbroker.keys.TimedIds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Old rows are planted while the test holds the housekeeping lock, as another replica might. Then it lets go. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HousekeepingIT {
    private static final String LOCK = "select pg_advisory_lock(hashtext('amr-broker housekeeping'))";
    private static final String ROWS = " from generate_series(1, 2500)";

    /** For each table, more expired rows than one batch holds. */
    private static final Map<String, String> EXPIRED = Map.ofEntries(
            Map.entry("sessions", "(id, account, browser, clients, sealed, expires_at) select @id, @id, '', '{}', ''"),
            Map.entry("grants", "(txn, client_id, account, issuers, sealed, expires_at) select @id, '', @id, '{}', ''"),
            Map.entry("pushed_requests", "(id, sealed, expires_at) select @id, ''"),
            Map.entry("used_assertions", "(id, expires_at) select @id"),
            Map.entry(
                    "upstream_sessions",
                    "(account, session, issuer, iss, sealed, renewable, checked_at, expires_at) select @id, @id, '', '', '', false, now()"),
            Map.entry("pending_logouts", "(id, browser, sealed, expires_at) select @id, '', ''"),
            Map.entry("saml_answers", "(hop, sealed, expires_at) select @id, ''"),
            Map.entry("saml_metadata", "(source, due_at, expires_at) select @id, now()"),
            Map.entry("device_requests", "(id, user_code, client_id, sealed, expires_at) select @id, @id, '', ''"),
            Map.entry("recent_answers", "(id, browser, sealed, expires_at) select @id, '', ''"),
            Map.entry("device_guesses", "(guesser, wrong, expires_at) select @id, 0"),
            Map.entry("events", "(challenge, token, expires_at) select @id, ''"),
            Map.entry(
                    "logout_deliveries",
                    "(client_id, session, account, due_at, expires_at) select '', @id, @id, now()"));

    final Broker broker = Production.broker();
    final Database database = broker.database();

    @AutoClose
    final World world = new World(broker);

    final Client client = world.client(world.identity("pwd")).refreshing();
    final Browser browser = new Browser().via(broker);
    final Tokens live = client.signIn(browser, Ask.NOTHING).tokens();
    final UUID tooOld = copyOfHistory(Duration.ofDays(31));
    final UUID youngEnough = copyOfHistory(Duration.ofDays(29));
    List<String> leftWhileLocked;

    @BeforeAll
    void plantOldRows() throws SQLException {
        try (Connection otherReplica = database.connect();
                var statement = otherReplica.createStatement()) {
            statement.execute(LOCK);
            EXPIRED.forEach((table, rows) -> database.update("insert into " + table
                    + rows.replace("@id", "gen_random_uuid()") + ", now() - interval '1 minute'" + ROWS));
            plantPending("day-old", 3, "1 day 16 minutes");
            plantPending("surplus", 5, "3 hours");
            plantPending("late", Production.MAX_PENDING, "1 hour");
            database.update(
                    "update admin_changes set at = now() - interval '31 days' where subject = ?",
                    "clients/" + client.id());
            database.query("select pg_sleep(5.5)");
            leftWhileLocked = database.query("select count(*) from used_assertions");
        }
    }

    @Test
    void whileOneReplicaIsAtWorkNoOtherIs() {
        assertThat(leftWhileLocked).containsExactly("2500");
    }

    @Test
    void everyTableWithAnExpiryIsSwept() {
        assertThat(database.query("select table_name from information_schema.columns where column_name = 'expires_at'"))
                .containsExactlyInAnyOrderElementsOf(EXPIRED.keySet());

        EXPIRED.keySet().forEach(table -> awaitNone("select 1 from " + table + " where expires_at < now()"));

        assertThat(live.refresh().sub()).isEqualTo(live.sub());
        assertThat(client.signIn(browser, Ask.param("prompt", "none")).outcome())
                .isEqualTo("code");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sign_ins", "hops", "executions"})
    void historyGoesWhenItsLifetimeIsOver(String table) {
        awaitNone("select 1 from " + table + " where txn = ?", tooOld);

        assertThat(database.query("select 1 from " + table + " where txn = ?", youngEnough))
                .hasSize(1);
    }

    @Test
    void ofOldAdminChangesOnlyThoseInForceStay() {
        String changes = "select detail->'after'->>'grant_types' from admin_changes where subject = ?";

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(database.query(changes, "clients/" + client.id()))
                        .singleElement()
                        .asString()
                        .contains("refresh_token"));
    }

    @Test
    void expiredSignInsStayForADayAndNoMoreOfThemThanTheCap() {
        awaitNone("select 1 from pending_sign_ins where client_id in ('day-old', 'surplus')");

        // The test below may have taken the place of one.
        assertThat(database.query("select 1 from pending_sign_ins where client_id = 'late'"))
                .hasSizeBetween(Production.MAX_PENDING - 1, Production.MAX_PENDING);
    }

    @Test
    void anExpiredSignInLosesItsHopsAndStillGoesBackToItsClient() {
        Upstream codes = world.factor("otp");
        Client twoHops = world.client(world.identity("pwd"), codes);
        SignIn halfway =
                twoHops.begin(new Browser().via(broker), Ask.essential("otp")).untilCallback(codes);
        String size = database.query(
                        "update pending_sign_ins set started_at = now() - interval '15 minutes 59 seconds'"
                                + " where client_id = ? returning length(sealed)",
                        twoHops.id())
                .get(0);

        awaitNone(
                "select 1 from pending_sign_ins where client_id = ? and length(sealed) >= ?::int", twoHops.id(), size);

        assertThat(halfway.follow().outcome()).isEqualTo("login_required");
    }

    /** The live sign-in, as if it had been made so long ago. */
    private UUID copyOfHistory(Duration age) {
        UUID txn = TimedIds.at(Instant.now().minus(age));
        Stream.of("executions", "hops", "sign_ins")
                .forEach(table -> database.update(
                        "insert into %1$s select copy.* from %1$s t, jsonb_populate_record(t, jsonb_build_object('txn', ?::uuid)) copy where t.txn = ?::uuid"
                                .formatted(table),
                        txn,
                        live.claim("txn")));
        return txn;
    }

    private void plantPending(String clientId, int count, String age) {
        database.update("""
                insert into pending_sign_ins (txn, client_id, browser, sealed, started_at)
                select gen_random_uuid(), ?, '', '', now() - ?::interval - n * interval '1 second'
                from generate_series(1, ?) n""", clientId, age, count);
    }

    private void awaitNone(String query, Object... parameters) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() ->
                        assertThat(database.query(query, parameters)).as(query).isEmpty());
    }
}
