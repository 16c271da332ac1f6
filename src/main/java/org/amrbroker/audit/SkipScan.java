package org.amrbroker.audit;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import org.amrbroker.database.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Searches an index whose last column follows time, and whose other columns have few values. Each set of those values
 * is a prefix. A search skips from prefix to prefix, keeps those that its filters want, and merges their newest rows. So
 * one index serves any mix of filters, and a mix that matches nothing costs no more than another.
 *
 * @param columns those of a prefix
 * @param leading the one value that the first of them may have; {@code null} for any
 * @param partitions a condition that leaves only the partitions to be searched
 */
record SkipScan(
        String table, List<String> columns, @Nullable String leading, Where partitions) {
    /**
     * @param wanted conditions on {@code prefix}
     * @param newestOfPrefix selects so many of the newest matching rows of {@code prefix}
     */
    Sql newest(int limit, String newestFirst, Where wanted, IntFunction<Sql> newestOfPrefix) {
        String names = String.join(", ", columns);
        String select = "SELECT " + names + " FROM " + table;
        String ofPrefix = columns.stream().map(column -> "prefix." + column).collect(joining(", "));
        Where ofLeading = Where.ALWAYS.ifGiven("prefix." + columns.get(0) + " = ?", leading);
        return Sql.join(
                " ",
                List.of(
                        Sql.of("WITH RECURSIVE prefixes AS (("),
                        partitions.ifGiven(columns.get(0) + " >= ?", leading).first(1, select, names),
                        Sql.of(") UNION ALL SELECT following.* FROM prefixes prefix, LATERAL ("),
                        partitions
                                .and(Sql.of("(" + names + ") > (" + ofPrefix + ")"))
                                .first(1, select, names),
                        Sql.of(") following WHERE"),
                        ofLeading.sql(),
                        // A page draws on no more prefixes than it has rows: those with the newest heads.
                        Sql.of("), leading_prefixes AS (SELECT prefix.* FROM prefixes prefix, LATERAL ("),
                        newestOfPrefix.apply(1),
                        wanted.and(ofLeading).first(limit, ") head", newestFirst),
                        Sql.of(") SELECT found.* FROM leading_prefixes prefix, LATERAL ("),
                        newestOfPrefix.apply(limit),
                        Where.ALWAYS.first(limit, ") found", newestFirst)));
    }
}
