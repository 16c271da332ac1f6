package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Postgres;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadinessIT {
    @AutoClose
    static final Postgres postgres = new Postgres();

    @AutoClose
    static final Broker broker = new Broker(postgres.newDatabase()).start();

    @ParameterizedTest
    @CsvSource({
        "default_transaction_read_only, on, read-only",
        "synchronous_standby_names, absent, standby that is gone"
    })
    void aDatabaseThatCannotStoreIsNotReadyAndTheLogSaysWhyOnce(String setting, String value, String cause) {
        change("SET " + setting + " = '" + value + "'");
        try {
            await().until(() -> !broker.isReady());
            await().during(Duration.ofSeconds(2))
                    .until(() -> !broker.isReady() && broker.get("/jwks").status() == 200);
            assertThat(broker.log()).containsOnlyOnce(cause);
        } finally {
            change("RESET " + setting);
        }
        broker.awaitReady();
    }

    @Test
    void aDatabaseThatIsShuttingDownIsNotReady() {
        try (Postgres leaving = new Postgres();
                Broker own = new Broker(leaving.newDatabase()).start()) {
            long postmaster = Long.parseLong(own.database()
                    .query("SELECT split_part(pg_read_file('postmaster.pid'), chr(10), 1)")
                    .get(0));
            // SIGTERM begins a smart shutdown, which waits for the open connections.
            ProcessHandle.of(postmaster).orElseThrow().destroy();

            await().atMost(Duration.ofSeconds(30)).until(() -> !own.isReady());
            assertThat(own.log()).contains("shutting down");
        }
    }

    private static void change(String what) {
        broker.database().update("ALTER SYSTEM " + what);
        broker.database().query("SELECT pg_reload_conf()");
    }
}
