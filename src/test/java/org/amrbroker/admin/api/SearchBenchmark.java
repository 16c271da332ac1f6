package org.amrbroker.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Postgres;
import org.amrbroker.harness.Reply;

/** Times the admin searches over HTTP against a large history. Run it with {@code scripts/search-benchmark}. */
public final class SearchBenchmark {
    private static final int ROUNDS = 15;
    private static final String TABLES = "('sign_ins', 'hops', 'executions')";
    private static final String SEARCHES = """
            sign-ins
            sign-ins?outcome=issued
            sign-ins?outcome=denied
            sign-ins?outcome=pending
            sign-ins?outcome=pending&issuer=home-0
            sign-ins?client_id=client-0
            sign-ins?client_id=retired-client
            sign-ins?client_id=absent
            sign-ins?issuer=home-0
            sign-ins?issuer=a-retired-issuer
            sign-ins?issuer=absent
            sign-ins?account=USUAL
            sign-ins?account=BUSY
            sign-ins?account=BUSY&issuer=absent
            sign-ins?client_id=client-0&issuer=home-1
            sign-ins?client_id=client-1&outcome=denied
            sign-ins?client_id=client-50&issuer=second-9&outcome=denied
            sign-ins?DAY
            sign-ins?issuer=home-0&outcome=issued&DAY
            executions
            executions?method=pwd
            executions?method=iris
            executions?method=absent
            executions?issuer=home-0
            executions?issuer=a-retired-issuer
            executions?issuer=home-0&method=otp
            executions?issuer=second-9&method=face
            executions?account=USUAL
            executions?account=BUSY&method=absent
            executions?DAY
            executions?method=sms&DAY""";

    private SearchBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        long executions = arguments.length > 0 ? Long.parseLong(arguments[0]) : 10_000_000;
        try (Postgres postgres = new Postgres();
                Broker broker = new Broker(postgres.newDatabase())
                        .env("BROKER_HISTORY_LIFETIME", "500d")
                        .start()) {
            broker.stop();
            fill(broker.database(), (executions * 2 + 2) / 3);
            System.out.println(broker.database().query("""
                    SELECT (SELECT count(*) FROM executions) || ' executions, '
                        || pg_size_pretty(pg_database_size(current_database())) || ', ' || version()""").get(0));
            broker.start();
            System.out.println(
                    "| Request | Items | First, ms | Median, ms | Slowest of the rest, ms |\n|---|--:|--:|--:|--:|");
            // Loads the classes, on a part of the history that no timed search reads.
            for (int round = 0; round < 50; round++) {
                broker.admin().get("/sign-ins?outcome=issued&until=" + daysAgo(100));
                broker.admin().get("/executions?until=" + daysAgo(100));
            }
            SEARCHES.lines()
                    .forEach(search -> time(search, () -> broker.admin().send("GET", "/" + filledIn(search), null)));
            Browser browser = new Browser();
            browser.post(
                    URI.create(broker.url() + "/admin/sign-in"),
                    Map.of("token", broker.admin().token()));
            Stream.of("/admin", "/admin?by=day")
                    .forEach(page -> time(page, () -> browser.get(URI.create(broker.url() + page))));
        }
    }

    /** Without the write-ahead log, and with the indexes made afterwards, or it would take hours. */
    static void fill(Database database, long signIns) throws IOException {
        database.update("ALTER TABLE sign_ins DISABLE TRIGGER feed");
        String keys = "FROM pg_constraint WHERE contype = 'p' AND conrelid::regclass::text IN " + TABLES;
        String others = "FROM pg_indexes WHERE indexname NOT LIKE '%pkey' AND tablename IN " + TABLES;
        List<String> indexes =
                database.query("SELECT format('ALTER TABLE %s ADD %s', conrelid::regclass, pg_get_constraintdef(oid)) "
                        + keys + " UNION ALL SELECT indexdef " + others);
        database.query("SELECT format('ALTER TABLE %s DROP CONSTRAINT %s, SET UNLOGGED', conrelid::regclass, conname) "
                        + keys + " UNION ALL SELECT 'DROP INDEX ' || indexname " + others)
                .forEach(database::update);
        try (InputStream script = SearchBenchmark.class.getResourceAsStream("/admin/history.sql")) {
            database.update(new String(script.readAllBytes(), UTF_8)
                    .replace("SIGN_INS", Long.toString(signIns))
                    .replace("NOW", Instant.now().toString()));
        }
        indexes.forEach(index -> database.update("SET maintenance_work_mem = '512MB'; " + index));
        database.update("ALTER TABLE sign_ins ENABLE TRIGGER feed");
        database.update("VACUUM ANALYZE");
    }

    private static String filledIn(String search) {
        return search.replace("BUSY", new UUID(0, 1).toString())
                .replace("USUAL", new UUID(0, 1000).toString())
                .replace("DAY", "since=" + daysAgo(300) + "&until=" + daysAgo(299));
    }

    private static LocalDate daysAgo(int days) {
        return LocalDate.now(ZoneOffset.UTC).minusDays(days);
    }

    private static void time(String name, Supplier<Reply> request) {
        double[] millis = new double[ROUNDS + 1];
        Reply reply = null;
        for (int round = 0; round <= ROUNDS; round++) {
            long start = System.nanoTime();
            reply = request.get().expect(200);
            millis[round] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis, 1, millis.length);
        String items = name.startsWith("/")
                ? ""
                : String.valueOf(reply.json().path("items").size());
        System.out.printf(
                "| `%s` | %s | %.0f | %.0f | %.0f |%n", name, items, millis[0], millis[1 + ROUNDS / 2], millis[ROUNDS]);
    }
}
