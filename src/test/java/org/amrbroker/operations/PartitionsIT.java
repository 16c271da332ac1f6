package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.FastClock;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.World;
import org.amrbroker.keys.TimedIds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PartitionsIT {
    private static final String PARTITIONS =
            "SELECT inhrelid::regclass::text FROM pg_inherits WHERE inhparent = 'executions'::regclass ORDER BY 1";
    private static final String ADD =
            "INSERT INTO sign_ins (txn, client_id, started_at, issuers, outcome) VALUES (?, 'old', now(), '{}', 'denied') ON CONFLICT DO NOTHING";

    @AutoClose
    final Broker broker = new Broker();

    final Database database = broker.database();

    @Test
    void theMigrationKeepsRowsAndGrantsAndHoldsUpNoWriterWhileAnAuditorReads() throws SQLException {
        String auditor = World.id("auditor").replace('-', '_');
        database.migrateTo("4");
        database.update("CREATE ROLE %1$s; GRANT SELECT ON sign_ins, hops, executions TO %1$s".formatted(auditor));
        database.update(ADD, TimedIds.at(Instant.now().minus(Duration.ofDays(300))));
        AtomicInteger written = new AtomicInteger(1);
        CompletableFuture<Void> migration;
        try (Connection earlierRelease = database.connect();
                var insert = earlierRelease.prepareStatement(ADD);
                Connection reading = database.connect();
                var query = reading.createStatement()) {
            Runnable write = () -> Unchecked.run(() -> {
                insert.setQueryTimeout(10);
                insert.setObject(1, TimedIds.at(Instant.now()));
                written.addAndGet(insert.executeUpdate());
            });
            query.execute("BEGIN; SELECT FROM sign_ins");
            migration = CompletableFuture.runAsync(() -> database.migrateTo("latest"));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> !database.query(
                                    "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'")
                            .isEmpty());
            IntStream.range(0, 20).forEach(number -> write.run());
            query.execute("COMMIT");
            while (!migration.isDone()) {
                write.run();
            }
            write.run();
        }
        migration.join();
        database.update(ADD, TimedIds.at(Instant.now().plus(Duration.ofDays(90))));

        String all = String.valueOf(written.incrementAndGet());
        assertThat(
                        database.query(
                                "SELECT count(*) FROM sign_ins UNION ALL SELECT count(*) FROM (SELECT txn FROM feed UNION ALL SELECT txn FROM feed_queue) fed"))
                .containsExactly(all, all);
        assertThat(database.query("SELECT has_table_privilege(?, 'executions', 'SELECT')", auditor))
                .containsExactly("t");
        assertThat(database.query(PARTITIONS)).containsExactly("executions_first", "executions_other");
    }

    @Test
    void retentionDropsAPartitionAndSignInsGoIntoANewOne() {
        FastClock clock = new FastClock(broker);
        try (World world =
                new World(broker.env("BROKER_HISTORY_LIFETIME", "100d").start())) {
            Client client = world.client(world.identity("pwd"));
            String old = client.signIn(Ask.NOTHING).tokens().claim("txn");

            clock.ahead(Duration.ofDays(6));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> database.query(PARTITIONS).size() == 3);
            clock.ahead(Duration.ofDays(9));
            client.signIn(Ask.essential("iris"));
            assertThat(database.query("SELECT tableoid::regclass FROM sign_ins ORDER BY txn DESC LIMIT 1")
                            .get(0))
                    .startsWith("sign_ins_from_");

            clock.ahead(Duration.ofDays(108).plusHours(1));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> !database.query(PARTITIONS).contains("executions_first"));
            world.admin().send("GET", "/sign-ins/" + old, null).expect(404);
            assertThat(client.signIn(Ask.essential("iris")).outcome()).isEqualTo("access_denied");
            assertThat(world.admin().get("/sign-ins").path("items")).hasSize(2);
        }
    }
}
