package org.amrbroker.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Unchecked;

/** Upgrades a large database of release 1.0 while that release serves, and then measures sign-ins, searches and an export on it. */
final class History {
    static final String DEFAULTS =
            "earlier= executions=10000000 accounts=1000000 warm=8000 rounds=5 size=1000 concurrency=8 people=500";

    private static final Map<String, String> SETTINGS =
            Map.of("BROKER_HISTORY_LIFETIME", "500d", "BROKER_MASTER_KEY", Broker.newMasterKey());
    private static final int DAYS_EXPORTED = 41;

    private History() {}

    static void run(Options options) {
        if (options.text("earlier").isEmpty()) {
            throw new IllegalArgumentException("earlier must name the quarkus-run.jar of release 1.0");
        }
        BrokerSide large = new BrokerSide(options.with("jar", options.text("earlier")), 1, SETTINGS);
        large.enrol(options.number("concurrency"));
        large.program().stop();
        Load.progress("filling the database");
        MadeUpHistory.addAccounts(large.database, options.number("accounts"), SETTINGS.get("BROKER_MASTER_KEY"));
        MadeUpHistory.fill(large.database, options.number("executions") * 2L / 3);
        large.start();
        upgrade(large, options);

        compareWithEmpty(large, options);
        Load.progress("searching the first partition");
        Searches.print(large.admin());
        large.program().stop();
        MadeUpHistory.spread(large.database);
        large.start();
        Load.progress("searching twenty partitions");
        Searches.print(large.admin());
        beside(large, "An export", () -> export(large.admin()));
        System.out.println("Resident afterwards: "
                + Table.figure(Usage.of(large.program().pid()).residentMiB()) + " MiB");
    }

    private static void upgrade(BrokerSide side, Options options) {
        side.warm(200, 2, List.of(Journey.ONE_HOP));
        try (Broker later = new Broker(side.database)
                .env(SETTINGS)
                .env("BROKER_ISSUER", side.admin().url())) {
            beside(side, "The upgrade", () -> {
                later.launch();
                await().atMost(Duration.ofMinutes(30))
                        .pollInterval(Duration.ofMillis(500))
                        .until(() -> !later.isRunning() || later.isReady());
                later.awaitReady();
                return side.database
                        .query(
                                "SELECT 'V' || version || ' ' || execution_time || ' ms' FROM flyway_schema_history WHERE version::integer > 4")
                        .toString();
            });
        }
        Application.check(
                side.number("SELECT count(*) FROM executions") >= options.number("executions") - 2,
                "number of executions");
        side.restartAs(options.text("jar"));
        beside(side, "Indexing the accounts", () -> {
            await().atMost(Duration.ofMinutes(30))
                    .pollInterval(Duration.ofSeconds(2))
                    .until(() -> side.database
                            .query("SELECT 1 FROM accounts WHERE email IS NULL LIMIT 1")
                            .isEmpty());
            return side.number("SELECT pg_database_size(current_database()) >> 20") + " MiB in the database";
        });
        side.database.update("VACUUM ANALYZE accounts, feed");
        side.database.update("CHECKPOINT");
        side.signIn(Journey.SESSION);
    }

    private static void compareWithEmpty(BrokerSide large, Options options) {
        Side empty = new BrokerSide(options, 1, SETTINGS);
        empty.enrol(options.number("concurrency"));
        List<Series> both =
                List.of(new Series("Empty", empty, Journey.ONE_HOP), new Series("Large", large, Journey.ONE_HOP));
        both.forEach(series ->
                series.side().warm(options.number("warm"), options.number("concurrency"), List.of(Journey.ONE_HOP)));
        Series.alternate(both, options);
        Series.print(both);
        System.out.println("\nThe large database's CPU time as a multiple of the empty one's: "
                + both.get(1).costOver(both.get(0)).withRange());
        empty.program().stop();
    }

    /** Times some work, while one person after another signs in. */
    private static void beside(Side side, String name, Supplier<String> work) {
        long start = System.nanoTime();
        CompletableFuture<String> result = CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
        List<Traffic> seconds = new ArrayList<>();
        while (!result.isDone()) {
            seconds.add(Traffic.paced(10, 1, Duration.ofMillis(100), number -> side.signIn(Journey.ONE_HOP)));
        }
        System.out.printf(
                "%n%s took %.0f s: %s. Of %d sign-ins meanwhile, %d failed, and the slowest took %.0f ms.%n",
                name,
                (System.nanoTime() - start) / 1e9,
                result.join(),
                10 * seconds.size(),
                seconds.stream()
                        .mapToInt(
                                second -> second.errorCount() + second.refused().size())
                        .sum(),
                seconds.stream()
                        .filter(second -> second.succeeded().size() > 0)
                        .mapToDouble(second -> second.succeeded().percentile(100))
                        .max()
                        .orElse(0));
    }

    private static String export(Admin admin) {
        return Unchecked.get(() -> {
            var connection = URI.create(admin.url() + "/admin/v1/executions?since=" + Searches.daysAgo(DAYS_EXPORTED))
                    .toURL()
                    .openConnection(Proxy.NO_PROXY);
            connection.setRequestProperty("Authorization", "Bearer " + admin.token());
            connection.setRequestProperty("Accept", "application/x-ndjson");
            try (BufferedReader lines = new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8))) {
                return lines.lines().count() + " executions";
            }
        });
    }
}
