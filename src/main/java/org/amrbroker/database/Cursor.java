package org.amrbroker.database;

import java.util.List;
import java.util.function.Consumer;

/**
 * Reads a result of any size a part at a time. It works only in a transaction, and does not see what that changes
 * meanwhile.
 *
 * @param name of one query alone, since the driver remembers the columns that a statement gave
 * @param rows the most in a part
 */
public record Cursor(String name, int rows) {
    public <T> void forEachPart(Statements transaction, Sql query, Row.Reader<T> reader, Consumer<List<T>> action) {
        transaction.execute(Sql.join(
                " ",
                List.of(
                        Sql.of("SET LOCAL cursor_tuple_fraction = 1; DECLARE " + name + " NO SCROLL CURSOR FOR"),
                        query)));
        List<T> part;
        do {
            part = transaction.all(Sql.of("FETCH " + rows + " FROM " + name), reader);
            if (!part.isEmpty()) {
                action.accept(part);
            }
        } while (part.size() == rows);
        transaction.execute(Sql.of("CLOSE " + name));
    }
}
