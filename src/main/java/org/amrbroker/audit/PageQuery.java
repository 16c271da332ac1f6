package org.amrbroker.audit;

import java.util.List;
import java.util.function.Function;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;

/**
 * Reads a page that is bounded by its JSON as well as by its number of items. A stranger can make a record large, and
 * its tree takes up to forty times its text.
 *
 * @param order that of the list
 * @param length an expression for the characters of JSON that reading the row {@code item} brings
 */
record PageQuery(String order, String length) {
    /** The item that passes this is the last of its page. */
    private static final int MAX_LENGTH = 512 << 10;

    private static final String START = """
            SELECT * FROM (SELECT *, count(*) OVER () AS matches,
                sum(%s) OVER (ORDER BY %s ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS earlier FROM (""";

    private record Match<T>(T item, long matches) {}

    /** {@code matches} selects more than {@code limit} rows if the list goes on. */
    <T> Page<T> read(Statements database, Sql matches, int limit, Row.Reader<T> reader, Function<T, String> cursor) {
        Sql sql = Sql.join(
                " ",
                List.of(
                        Sql.of(START.formatted(length, order)),
                        matches,
                        Where.ALWAYS
                                .ifGiven("coalesce(earlier, 0) < ?", MAX_LENGTH)
                                .first(limit, ") item) measured", order)));
        List<Match<T>> found = database.all(sql, row -> new Match<>(reader.read(row), row.number("matches")));
        List<T> items = found.stream().map(Match::item).toList();
        boolean goesOn = !found.isEmpty() && found.get(0).matches() > items.size();
        return new Page<>(items, goesOn ? cursor.apply(items.get(items.size() - 1)) : null);
    }
}
