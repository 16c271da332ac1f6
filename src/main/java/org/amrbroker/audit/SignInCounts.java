package org.amrbroker.audit;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;

/**
 * Counts outcomes and methods by hour or day. A period's count is remembered: for good once nothing can be added to it,
 * and until then for a time that grows with its size. So a quiet broker's counts are live, and a busy one's are cheap.
 */
@Singleton
public final class SignInCounts {
    /** An abandoned sign-in reaches the history a little over a day after it began. */
    private static final Duration SETTLED = Duration.ofHours(26);

    private static final String WITH_PENDING =
            "(SELECT txn, outcome FROM sign_ins UNION ALL SELECT txn, 'pending' FROM pending_sign_ins) AS every";

    private static final Duration REMEMBERED = Duration.ofDays(32);
    private static final Duration STALENESS_PER_SIGN_IN = Duration.ofMillis(5);

    /** The sign-ins that began in one period, by outcome, and their executions, by method. */
    public record Counts(Instant start, Map<String, Long> outcomes, Map<String, Long> methods) {}

    private record Period(Instant start, Instant end) {}

    private record Counted(Counts counts, Instant goodUntil) {}

    private final Lookups lookups;
    private final Map<Period, Counted> counted = new ConcurrentHashMap<>();

    SignInCounts(Lookups lookups) {
        this.lookups = lookups;
    }

    /** The latest periods in UTC, oldest first. The last is the one under way. */
    public List<Counts> latest(int count, ChronoUnit unit) {
        Instant now = Instant.now();
        counted.keySet().removeIf(period -> period.end().plus(REMEMBERED).isBefore(now));
        return IntStream.range(0, count)
                .mapToObj(index -> now.truncatedTo(unit).minus(count - 1L - index, unit))
                .map(start -> of(new Period(start, start.plus(1, unit)), now))
                .toList();
    }

    private Counts of(Period period, Instant now) {
        Counted known = counted.get(period);
        if (known != null && now.isBefore(known.goodUntil())) {
            return known.counts();
        }
        Where within = new Interval(period.start(), period.end()).onTxn();
        Counts counts = lookups.run(database -> new Counts(
                period.start(),
                count(database, "outcome", WITH_PENDING, within),
                count(database, "method", "executions", within)));
        long size =
                counts.outcomes().values().stream().mapToLong(Long::longValue).sum();
        boolean settled = period.end().plus(SETTLED).isBefore(now);
        counted.put(
                period,
                new Counted(counts, settled ? Instant.MAX : now.plus(STALENESS_PER_SIGN_IN.multipliedBy(size))));
        return counts;
    }

    private static Map<String, Long> count(Statements database, String column, String table, Where within) {
        Sql sql = Sql.join(
                " ",
                List.of(
                        Sql.of("SELECT " + column + ", count(*) FROM " + table + " WHERE"),
                        within.sql(),
                        Sql.of("GROUP BY 1")));
        return database.all(sql, row -> Map.entry(row.text(column), row.number("count"))).stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
