package org.amrbroker.audit;

import static java.util.Collections.nCopies;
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
 * @param leading the values that the first of them must have, so that no other prefix is visited
 * @param partitions a condition that leaves only the partitions to be searched
 */
record SkipScan(String table, List<String> columns, List<String> leading, Where partitions) {
    /** Those that are given, up to the first that is not. */
    static List<String> leading(@Nullable String first, @Nullable String second) {
        return first == null ? List.of() : second == null ? List.of(first) : List.of(first, second);
    }

    /**
     * @param wanted conditions on {@code prefix}
     * @param newestOfPrefix selects so many of the newest matching rows of {@code prefix}
     */
    Sql newest(int limit, String newestFirst, Where wanted, IntFunction<Sql> newestOfPrefix) {
        String names = String.join(", ", columns);
        String select = "SELECT " + names + " FROM " + table;
        Where ofLeading = againstLeading("prefix.", "=");
        return Sql.join(
                " ",
                List.of(
                        Sql.of("WITH RECURSIVE prefixes AS (("),
                        partitions.and(againstLeading("", ">=")).first(1, select, names),
                        Sql.of(") UNION ALL SELECT following.* FROM prefixes prefix, LATERAL ("),
                        partitions
                                .and(Sql.of(row("", columns) + " > " + row("prefix.", columns)))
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

    private Where againstLeading(String qualifier, String operator) {
        String condition = "%s %s %s"
                .formatted(
                        row(qualifier, columns.subList(0, leading.size())),
                        operator,
                        row("", nCopies(leading.size(), "?")));
        return leading.isEmpty() ? Where.ALWAYS : new Where(Sql.of(condition, leading.toArray()));
    }

    private static String row(String qualifier, List<String> names) {
        return names.stream().map(name -> qualifier + name).collect(joining(", ", "(", ")"));
    }
}
