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

    /** Without the role {@code pg_monitor}, a standby's state is hidden. A commit that has waited for seconds shows the same. */
    private static final String WHY_NOTHING_IS_STORED = """
        SELECT pg_backend_pid(), CASE
            WHEN pg_is_in_recovery() THEN 'It is a standby, which takes no writes.'
            WHEN current_setting('transaction_read_only') = 'on' THEN 'It is read-only.'
            WHEN names = '' OR current_setting('synchronous_commit') IN ('off', 'local') THEN NULL
            WHEN (SELECT count(*) FROM pg_stat_replication WHERE coalesce(sync_state, 'sync') IN ('sync', 'quorum'))
                    < coalesce(substring(names FROM '(\\d+)\\s*\\(')::integer, 1)
                OR EXISTS (SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND query_start < now() - interval '5 seconds')
                THEN 'It waits for a synchronous standby that is gone.' END
        FROM current_setting('synchronous_standby_names') AS names""";

    private static final String CANNOT_CONNECT_NOW = "57P03";

    /** The database answers, but could not store a sign-in. */
    static final class CannotStore extends SQLException {
        private static final long serialVersionUID = 1L;

        CannotStore(String reason) {
            super(reason);
        }
    }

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

    /** Returns if the database answers in time, and could store a sign-in. After a failure, the probe is not connected. */
    void ask() throws SQLException {
        Connection open = requireNonNull(connection);
        try (Statement statement = open.createStatement();
                ResultSet row = statement.executeQuery(WHY_NOTHING_IS_STORED)) {
            row.next();
            pooled = row.getInt(1) != open.unwrap(PGConnection.class).getBackendPID();
            if (row.getString(2) != null) {
                throw new CannotStore(row.getString(2));
            }
        } catch (SQLException e) {
            close();
            throw e;
        }
    }

    /** A server that is shutting down goes on answering its open connections, so only a new one shows it. */
    void askForAnotherConnection() throws SQLException {
        try {
            connections.open(PATIENCE).close();
        } catch (SQLException e) {
            if (CANNOT_CONNECT_NOW.equals(e.getSQLState())) {
                close();
                throw e;
            }
            LOG.debug("A second connection could not be opened", e);
        }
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
