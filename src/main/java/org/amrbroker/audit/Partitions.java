package org.amrbroker.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.keys.TimedIds;

/** Lets a search read one partition of the history after another, and stop when its page is full. */
final class Partitions {
    private static final Sql BOUNDS = Sql.of("""
            SELECT DISTINCT bound[1]::uuid
            FROM pg_inherits JOIN pg_class ON oid = inhrelid,
                 regexp_matches(pg_get_expr(relpartbound, oid), '[0-9a-f-]{36}', 'g') AS bound
            WHERE inhparent = 'sign_ins'::regclass ORDER BY 1 DESC""");

    private Partitions() {}

    /** All time, cut at each bound. What no other partition covers is in the default one. */
    static List<Interval> newestFirst(Statements database) {
        List<Interval> intervals = new ArrayList<>();
        Instant until = null;
        for (Instant since : database.all(BOUNDS, row -> TimedIds.timeOf(row.uuid("bound")))) {
            intervals.add(new Interval(since, until));
            until = since;
        }
        intervals.add(new Interval(null, until));
        return intervals;
    }
}
