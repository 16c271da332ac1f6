package org.amrbroker.database;

import static java.util.Objects.requireNonNull;

import io.agroal.api.AgroalDataSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** Watches the database on a connection outside the pool: a busy pool is not an outage. */
final class Probe implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Probe.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int CONNECT_SECONDS = 2;

    /**
     * The server's own timeout for idle transactions misses one that went silent between two statements of a batch, and
     * setting it would cost every transaction.
     */
    private static final String END_SILENT_TRANSACTIONS = """
            SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity
            WHERE datname = current_database() AND usename = current_user
              AND application_name = current_setting('application_name') AND application_name <> ''
              AND xact_start IS NOT NULL AND wait_event_type = 'Client' AND state_change < now() - interval '15 seconds'""";

    private final DirectConnections connections;
    private @Nullable Connection connection;
    private boolean pooled;

    /** Connecting sends no query, so a pooler answers it even when all its server connections are busy. */
    Probe(AgroalDataSource pool) {
        connections = new DirectConnections(
                pool,
                Map.of(
                        "socketTimeout",
                        String.valueOf(CONNECT_SECONDS),
                        "sslResponseTimeout",
                        String.valueOf(CONNECT_SECONDS * 1000),
                        "assumeMinServerVersion",
                        "15"));
    }

    boolean isConnected() {
        return connection != null;
    }

    void connect() throws SQLException {
        if (connection == null) {
            connection = connections.open(PATIENCE);
        }
    }

    /** Whether a pooler such as PgBouncer stood between at the last answer. It gives its clients process ids of its own. */
    boolean isPooled() {
        return pooled;
    }

    /** Returns if the database answers in time and is a primary. After a failure, the probe is not connected. */
    void ask() throws SQLException {
        int greeted = requireNonNull(connection).unwrap(PGConnection.class).getBackendPID();
        long primary = first("SELECT CASE WHEN NOT pg_is_in_recovery() THEN pg_backend_pid() END");
        if (primary == 0) {
            close();
            throw new SQLException("It is a standby, which takes no writes.");
        }
        pooled = primary != greeted;
    }

    /** Frees the locks of any replica's connection that has gone silent inside a transaction. */
    void endSilentTransactions() {
        try {
            long ended = first(END_SILENT_TRANSACTIONS);
            if (ended > 0) {
                LOG.warnf("Ended %d database connection(s) that had gone silent inside a transaction.", ended);
            }
        } catch (SQLException e) {
            LOG.debug("Silent transactions could not be looked for", e);
        }
    }

    @Override
    public void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            LOG.debug("The probe's connection did not close cleanly", e);
        } finally {
            connection = null;
        }
    }

    private long first(String query) throws SQLException {
        try (Statement statement = requireNonNull(connection).createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            return rows.next() ? rows.getLong(1) : 0;
        } catch (SQLException e) {
            close();
            throw e;
        }
    }
}
