package org.amrbroker.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Runs the broker's own statements on a test's connection. */
public final class OwnStatements {
    private OwnStatements() {}

    public static List<String> column(Connection connection, Sql sql, String name) throws SQLException {
        return RoundTrip.rows(connection, sql, row -> row.text(name));
    }
}
