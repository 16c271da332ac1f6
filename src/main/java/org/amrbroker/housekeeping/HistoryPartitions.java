package org.amrbroker.housekeeping;

import static java.util.stream.Collectors.joining;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.audit.Partitions;
import org.amrbroker.audit.Partitions.Partition;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.settings.Settings;

/**
 * Keeps the history in partitions by time, so that retention drops one whole. A partition spans a twentieth of the
 * history's lifetime, which is as much longer as a row may be kept.
 */
@Singleton
final class HistoryPartitions {
    /** In the order in which a sign-in writes to them. */
    private static final List<String> TABLES = List.of("hops", "executions", "sign_ins");

    private static final int PARTS_OF_A_LIFETIME = 20;
    private static final Duration AHEAD = Duration.ofDays(3);
    private static final Duration PAUSE_AFTER_A_WAIT = Duration.ofMinutes(1);
    private static final DateTimeFormatter SUFFIX =
            DateTimeFormatter.ofPattern("'_from_'uuuuMMdd", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Sign-ins queue behind a statement that waits for one of these tables, so it gives up soon. */
    private static final String UNLESS_BUSY = """
            DO $$ BEGIN SET LOCAL lock_timeout = '200ms'; %s; EXCEPTION WHEN lock_not_available THEN NULL; END $$""";

    private static final String ADD = """
            CREATE TABLE %1$s%2$s (LIKE %1$s INCLUDING DEFAULTS);
            ALTER TABLE %1$s ATTACH PARTITION %1$s%2$s FOR VALUES FROM ('%3$s') TO ('%4$s')""";

    private static final String OLD_ROWS = """
            WITH batch AS (SELECT txn FROM sign_ins%1$s WHERE txn < ? ORDER BY txn LIMIT ? FOR UPDATE SKIP LOCKED),
                their_executions AS (DELETE FROM executions%1$s WHERE txn = ANY (ARRAY (TABLE batch))),
                their_hops AS (DELETE FROM hops%1$s WHERE txn = ANY (ARRAY (TABLE batch)))
            DELETE FROM sign_ins%1$s WHERE txn = ANY (ARRAY (TABLE batch))""";

    private final Duration lifetime;
    private final Duration span;
    private volatile Instant nextTry = Instant.MIN;

    HistoryPartitions(Settings settings) {
        lifetime = settings.historyLifetime();
        span = lifetime.dividedBy(PARTS_OF_A_LIFETIME);
    }

    /** Adds the next partition or drops the oldest, if that is due. Says whether it did. */
    boolean change(Transaction tx) {
        Instant now = Instant.now();
        if (now.isBefore(nextTry)) {
            return false;
        }
        List<Partition> before = Partitions.list(tx);
        Optional<String> statements = toAdd(before, now).or(() -> toDrop(before, now));
        if (statements.isEmpty()) {
            return false;
        }
        nextTry = now.plus(PAUSE_AFTER_A_WAIT);
        tx.execute(Sql.of(UNLESS_BUSY.formatted(statements.get())));
        boolean changed = !Partitions.list(tx).equals(before);
        nextTry = changed ? now : nextTry;
        return changed;
    }

    /** Deletes the old rows that no drop will take soon: those from before the history was partitioned, or its lifetime shortened. */
    int deleteRows(Transaction tx, int limit) {
        Instant horizon = Instant.now().minus(lifetime);
        List<Partition> late = Partitions.list(tx).stream()
                .filter(partition -> !partition.endsBy(horizon.plus(span)))
                .toList();
        int rows = 0;
        for (int index = 0; index < late.size() && rows < limit; index++) {
            if (index == 0 || late.get(index).until() == null) {
                rows += tx.execute(
                        Sql.of(OLD_ROWS.formatted(late.get(index).suffix()), TimedIds.boundAt(horizon), limit - rows));
            }
        }
        return rows;
    }

    /** After a gap, it starts late enough that the default partition has none of its rows. */
    private Optional<String> toAdd(List<Partition> partitions, Instant now) {
        Instant end = partitions.stream()
                .flatMap(partition -> Stream.ofNullable(partition.until()))
                .reduce(Instant.EPOCH, (earlier, later) -> later);
        if (end.isAfter(now.plus(AHEAD))) {
            return Optional.empty();
        }
        Instant from = end.isAfter(now) ? end : now.plus(Duration.ofHours(25)).truncatedTo(ChronoUnit.DAYS);
        Instant until = from.plus(Duration.ofDays(Math.max(1, span.toDays())));
        return Optional.of(TABLES.stream()
                .map(table ->
                        ADD.formatted(table, SUFFIX.format(from), TimedIds.boundAt(from), TimedIds.boundAt(until)))
                .collect(joining("; ")));
    }

    private Optional<String> toDrop(List<Partition> partitions, Instant now) {
        return partitions.stream()
                .filter(partition -> partition.endsBy(now.minus(lifetime)))
                .findFirst()
                .map(oldest -> "DROP TABLE "
                        + TABLES.stream().map(table -> table + oldest.suffix()).collect(joining(", ")));
    }
}
