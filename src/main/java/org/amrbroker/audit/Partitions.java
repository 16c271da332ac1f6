package org.amrbroker.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.keys.TimedIds;
import org.jspecify.annotations.Nullable;

/** Lists the partitions of the history. */
public final class Partitions {
    /** One of each table. The first has no {@code since}, and the default one has neither end. */
    public record Partition(
            String suffix,
            @Nullable Instant since,
            @Nullable Instant until) {
        public boolean endsBy(Instant time) {
            return until != null && !until.isAfter(time);
        }
    }

    private static final Sql LIST = Sql.of("""
            SELECT substr(relname, length('sign_ins') + 1) AS suffix,
                   substring(bounds FROM 'FROM \\(''([^'']*)')::uuid AS since, substring(bounds FROM 'TO \\(''([^'']*)')::uuid AS until
            FROM pg_inherits JOIN pg_class ON oid = inhrelid, pg_get_expr(relpartbound, oid) AS bounds
            WHERE inhparent = 'sign_ins'::regclass ORDER BY until""");

    private Partitions() {}

    /** Oldest first, and the default one last. */
    public static List<Partition> list(Statements database) {
        return database.all(
                LIST,
                row -> new Partition(
                        row.text("suffix"), timeOf(row.optionalUuid("since")), timeOf(row.optionalUuid("until"))));
    }

    /** All time, cut at each bound, so that a search can stop when its page is full. The default partition has the gaps. */
    static List<Interval> newestFirst(Statements database) {
        List<Instant> bounds = list(database).stream()
                .flatMap(each -> Stream.concat(Stream.ofNullable(each.since()), Stream.ofNullable(each.until())))
                .distinct()
                .toList();
        List<Interval> intervals = new ArrayList<>();
        Instant since = null;
        for (Instant until : bounds) {
            intervals.add(0, new Interval(since, until));
            since = until;
        }
        intervals.add(0, new Interval(since, null));
        return intervals;
    }

    private static @Nullable Instant timeOf(@Nullable UUID bound) {
        return bound == null ? null : TimedIds.timeOf(bound);
    }
}
