package org.amrbroker.audit;

import java.util.List;
import java.util.function.IntFunction;
import org.amrbroker.database.Sql;

/**
 * Searches an index whose first two columns have few values, and whose last one follows time. Each pair of values is a prefix. A search skips from prefix to prefix, keeps those that its filters want, and merges their newest
 * rows. So one index serves any mix of filters, and a mix that matches nothing costs no more than another.
 *
 * @param pair the two columns
 * @param newestFirst the order of the result
 */
record SkipScan(String table, String pair, String newestFirst) {
    private static final String ALL_PREFIXES = """
            WITH RECURSIVE prefixes AS (
                (SELECT %2$s FROM %1$s ORDER BY %2$s LIMIT 1)
                UNION ALL
                SELECT following.* FROM prefixes prefix, LATERAL (
                    SELECT %2$s FROM %1$s WHERE (%2$s) > (%3$s) ORDER BY %2$s LIMIT 1) following),""";

    /**
     * @param wanted conditions on {@code prefix}
     * @param newestOfPrefix selects so many of the newest matching rows of {@code prefix}
     */
    Sql newest(int limit, Where wanted, IntFunction<Sql> newestOfPrefix) {
        String ofPrefix = "prefix." + pair.replace(", ", ", prefix.");
        return Sql.join(
                " ",
                List.of(
                        Sql.of(ALL_PREFIXES.formatted(table, pair, ofPrefix)),
                        // A page draws on no more prefixes than it has rows: those with the newest heads.
                        Sql.of("leading_prefixes AS (SELECT prefix.* FROM prefixes prefix, LATERAL ("),
                        newestOfPrefix.apply(1),
                        wanted.first(limit, ") head", newestFirst),
                        Sql.of(") SELECT found.* FROM leading_prefixes prefix, LATERAL ("),
                        newestOfPrefix.apply(limit),
                        Where.ALWAYS.first(limit, ") found", newestFirst)));
    }
}
