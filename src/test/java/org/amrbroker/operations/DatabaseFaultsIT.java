package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.LogoutListener;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A database that is there, but locked, full or ahead of this release. */
class DatabaseFaultsIT {
    @AutoClose
    static final Broker BROKER = new Broker().start();

    @AutoClose
    final World world = new World(BROKER);

    final Client client = world.client(world.identity("pwd"));
    final Database database = BROKER.database();

    @Test
    void aSilentTransactionHoldsUpNobodyElseAndIsEnded() throws SQLException {
        String account = client.signIn(Ask.NOTHING).tokens().sub();
        Client other = world.client(world.identity("pwd"));
        try (Connection silent = database.connect();
                Statement statement = silent.createStatement()) {
            statement.execute("SET application_name = 'amr-broker'; BEGIN; SELECT FROM accounts WHERE id = '" + account
                    + "' FOR UPDATE");

            List<SignIn> signIns = Together.map(
                    IntStream.range(0, 25).boxed().toList(), each -> (each == 0 ? other : client).signIn(Ask.NOTHING));

            assertThat(signIns.get(0).outcome()).isEqualTo("code");
            signIns.get(1).page().expect(503);
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> client.signIn(Ask.NOTHING).isBack());
        }
    }

    @ParameterizedTest
    @CsvSource({"disk_full, 503", "insufficient_privilege, 500"})
    void aRefusedStatementIsLoggedWithItsCauseAndNotForEachRequest(String condition, int status) {
        database.update(
                "CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'because of %1$s' USING ERRCODE = '%1$s'; END $$"
                        .formatted(condition));
        database.update("CREATE TRIGGER refuse BEFORE INSERT ON pending_sign_ins EXECUTE FUNCTION refuse()");
        world.closeAfterwards(() -> database.update("DROP FUNCTION refuse CASCADE"));

        for (int i = 0; i < 10; i++) {
            client.signIn(Ask.NOTHING).page().expect(status);
        }

        assertThat(BROKER.log().lines().filter(line -> line.contains("because of " + condition)))
                .hasSizeBetween(1, 2);
    }

    @Test
    void anEditSucceedsRightAfterEveryConnectionWasCut() {
        int cut = 0;
        for (int round = 0; round < 10; round++) {
            // This fills the pool, though the broker may just then be emptying it because of the round before.
            Together.map(List.of(1, 2, 3, 4, 5, 6), each -> world.admin().send("GET", "/sign-ins", null));
            cut += database.query(
                            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'amr-broker'")
                    .size();
            client.configure("{client_name: 'Round %d'}".formatted(round));
        }
        assertThat(cut).isGreaterThan(10);
        assertThat(world.admin().get("/clients/" + client).path("client_name").asText())
                .isEqualTo("Round 9");
    }

    @Test
    void anAccountWithManySessionsAtManyClientsCanBeErased() {
        new LogoutListener(world, client);
        String account = client.signIn(Ask.NOTHING).tokens().sub();
        database.update(
                "INSERT INTO sessions SELECT gen_random_uuid(), account, browser, clients, sealed, expires_at FROM sessions, generate_series(1, 17000) WHERE account = ?::uuid",
                account);

        world.admin().delete("/accounts/" + account);

        assertThat(database.update("DELETE FROM logout_deliveries")).isGreaterThan(10_000);
    }

    @Test
    void aMigrationMayWaitLongerThanAStatementAndALaterReleasesIsPassedOver() throws SQLException {
        try (Broker starting = new Broker()) {
            Database old = starting.database();
            old.migrateTo("4");
            try (Connection locking = old.connect();
                    Statement statement = locking.createStatement()) {
                statement.execute("BEGIN; LOCK TABLE grants");
                starting.env("QUARKUS_DATASOURCE_JDBC_URL", old.url() + "?socketTimeout=2")
                        .launch();
                await().atMost(Duration.ofSeconds(90))
                        .until(() -> !old.query(
                                        "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' AND query_start < now() - interval '3s'")
                                .isEmpty());
            }
            starting.awaitReady().stop();
            old.update(
                    "INSERT INTO flyway_schema_history VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 1, 'broker', now(), 1, true)");
            old.update("INSERT INTO rules VALUES ('later-kind/x', '{}', NULL, 1)");
            old.update("UPDATE revisions SET number = 1");

            assertThat(starting.start().isReady()).isTrue();
        }
    }

    @Test
    void aBusyPoolerIsNoOutage() throws IOException {
        Assumptions.assumeTrue(PgBouncer.PROGRAM.isPresent(), "PgBouncer is not installed");
        try (Broker pooled = new Broker();
                World behind = new World(pooled)) {
            pooled.env("QUARKUS_DATASOURCE_JDBC_URL", PgBouncer.before(pooled.database(), 3))
                    .start();
            Upstream staff = behind.identity("pwd");
            Client slow = behind.client(staff);
            pooled.database()
                    .update(
                            "CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(8); RETURN NULL; END $$");
            pooled.database().update("CREATE TRIGGER slow BEFORE INSERT ON pending_sign_ins EXECUTE FUNCTION slow()");

            assertThat(Together.map(
                            List.of(1, 2, 3),
                            each -> slow.begin(new Browser(), Ask.NOTHING)
                                    .until(staff.iss())
                                    .page()
                                    .status()))
                    .containsOnly(303);
            assertThat(pooled.log()).doesNotContain("unavailable");
        }
    }
}
