package org.amrbroker.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.keys.AccountSealer;
import org.amrbroker.keys.TimedIds;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Fills a database with 400 days of history, and with accounts. */
public final class MadeUpHistory {
    private static final String TABLES = "('sign_ins', 'hops', 'executions')";
    private static final int DAYS = 400;
    private static final int DAYS_OF_A_PARTITION = 20;

    private MadeUpHistory() {}

    public static void fill(Database database, long signIns) {
        String script = Unchecked.get(() -> Files.readString(Path.of("src/test/resources/admin/history.sql")));
        inBulk(
                database,
                () -> database.update(script.replace("SIGN_INS", Long.toString(signIns))
                        .replace("NOW", Instant.now().toString())));
    }

    /** Those that the history names, with a thousand given names and ten thousand family names. */
    static void addAccounts(Database database, int count, String masterKey) {
        AccountSealer sealer = new AccountSealer(database, masterKey);
        Unchecked.run(() -> {
            try (Connection connection = database.connect();
                    OutputStream rows = new PGCopyOutputStream(
                            connection.unwrap(PGConnection.class),
                            "COPY accounts (id, issuer, iss, sub, sealed) FROM STDIN (FORMAT csv)")) {
                for (int number = 1; number <= count; number++) {
                    UUID id = new UUID(0, number);
                    String profile = "{\"name\": \"Given%d Family%d\", \"email\": \"p%d@people.example\"}"
                            .formatted(number % 1000, number % 9973, number);
                    rows.write("%s,home-0,https://home-0.example,s%d,\\x%s\n"
                            .formatted(id, number, HexFormat.of().formatHex(sealer.seal(id, profile)))
                            .getBytes(UTF_8));
                }
            }
        });
    }

    /** Moves the rows of the first partition into the twenty that they would be in, had the history always had partitions. */
    public static void spread(Database database) {
        Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(DAYS + 1));
        PastSignIns.TABLES.forEach(
                table -> database.update("ALTER TABLE %1$s DETACH PARTITION %1$s_first".formatted(table)));
        inBulk(
                database,
                () -> PastSignIns.TABLES.forEach(table -> {
                    for (int day = 0; day <= DAYS; day += DAYS_OF_A_PARTITION) {
                        database.update("CREATE TABLE %1$s_%2$d PARTITION OF %1$s FOR VALUES FROM ('%3$s') TO ('%4$s')"
                                .formatted(
                                        table,
                                        day,
                                        TimedIds.boundAt(start.plus(Duration.ofDays(day))),
                                        TimedIds.boundAt(start.plus(Duration.ofDays(day + DAYS_OF_A_PARTITION)))));
                    }
                    database.update("INSERT INTO %1$s TABLE %1$s_first; DROP TABLE %1$s_first".formatted(table));
                }));
    }

    /** Without the feed's trigger, and with the indexes made afterwards, or it would take hours. */
    private static void inBulk(Database database, Runnable writes) {
        String keys = "FROM pg_constraint WHERE contype = 'p' AND conrelid::regclass::text IN " + TABLES;
        String others = "FROM pg_indexes WHERE indexname NOT LIKE '%pkey%' AND tablename IN " + TABLES;
        List<String> indexes =
                database.query("SELECT format('ALTER TABLE %s ADD %s', conrelid::regclass, pg_get_constraintdef(oid)) "
                        + keys + " UNION ALL SELECT replace(indexdef, ' ONLY ', ' ') " + others);
        database.query("SELECT format('ALTER TABLE %s DROP CONSTRAINT %s', conrelid::regclass, conname) " + keys
                        + " UNION ALL SELECT 'DROP INDEX ' || indexname " + others)
                .forEach(database::update);
        database.update("ALTER SYSTEM SET max_wal_size = '8GB'");
        database.query("SELECT pg_reload_conf()");
        database.update("ALTER TABLE sign_ins DISABLE TRIGGER USER");
        writes.run();
        database.update("ALTER TABLE sign_ins ENABLE TRIGGER USER");
        indexes.forEach(index -> database.update("SET maintenance_work_mem = '1GB'; " + index));
        database.update("VACUUM ANALYZE");
        database.update("ALTER SYSTEM RESET max_wal_size");
        database.query("SELECT pg_reload_conf()");
        database.update("CHECKPOINT");
    }
}
