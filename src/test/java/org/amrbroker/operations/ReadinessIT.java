package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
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
        int earlier = broker.log().length();
        change("SET " + setting + " = '" + value + "'");
        try {
            await().until(() -> !broker.isReady());
            await().during(Duration.ofSeconds(2))
                    .until(() -> !broker.isReady() && broker.get("/jwks").status() == 200);
            assertThat(outagesAfter(earlier)).singleElement().asString().contains(cause);
        } finally {
            reset(setting);
        }
    }

    @Test
    void theLogSaysSoWhenAnOutageGoesOnForAnotherReason() {
        int earlier = broker.log().length();
        change("SET default_transaction_read_only = 'on'");
        try {
            await().until(() -> outagesAfter(earlier).size() == 1);
            change("SET synchronous_standby_names = 'absent'");
            change("RESET default_transaction_read_only");

            await().during(Duration.ofSeconds(2))
                    .until(() -> outagesAfter(earlier).size() == 2);
            assertThat(outagesAfter(earlier).get(1)).contains("standby that is gone");
        } finally {
            reset("default_transaction_read_only", "synchronous_standby_names");
        }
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

    /** A scheduled job that meets the fault before the probe does logs its refused statement, which is left out here. */
    private static List<String> outagesAfter(int offset) {
        return broker.log()
                .substring(offset)
                .lines()
                .filter(line -> line.contains("The database is unavailable"))
                .toList();
    }

    private static void reset(String... settings) {
        for (String setting : settings) {
            change("RESET " + setting);
        }
        broker.awaitReady();
    }

    private static void change(String what) {
        broker.database().update("ALTER SYSTEM " + what);
        broker.database().query("SELECT pg_reload_conf()");
    }
}
