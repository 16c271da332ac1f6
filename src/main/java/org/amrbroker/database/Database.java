package org.amrbroker.database;

import io.agroal.api.AgroalDataSource;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The connection pool. Inside a JTA transaction, a single statement joins that transaction. */
@Singleton
public final class Database implements Statements {
    private static final Pattern STALE_CONNECTIONS = Pattern.compile("08...|57P..|25006");

    private final AgroalDataSource pool;
    private final Availability availability;

    private final RefusedStatements refused;

    Database(AgroalDataSource pool, Availability availability, RefusedStatements refused) {
        this.refused = refused;
        this.pool = pool;
        this.availability = availability;
    }

    @Override
    public <T> List<T> all(Sql sql, Row.Reader<T> reader) {
        try (Connection connection = connect()) {
            return RoundTrip.rows(connection, sql, reader);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public int execute(Sql sql) {
        try (Connection connection = connect()) {
            return RoundTrip.changedRows(connection, sql);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Commits if the work returns, and stores nothing if it throws. */
    public <T> T transaction(Function<Transaction, T> work) {
        Transaction transaction;
        T result;
        try (Connection connection = connect()) {
            transaction = new Transaction(connection, this::failure);
            try {
                result = work.apply(transaction);
                transaction.commit();
            } catch (RuntimeException | Error e) {
                rollBack(transaction, e);
                throw e;
            }
        } catch (SQLException e) {
            throw failure(e);
        }
        availability.heard();
        transaction.committed();
        return result;
    }

    public void run(Consumer<Transaction> work) {
        transaction(tx -> {
            work.accept(tx);
            return tx;
        });
    }

    private Connection connect() throws SQLException {
        availability.require();
        return pool.getConnection();
    }

    private void rollBack(Transaction transaction, Throwable cause) {
        try {
            transaction.rollBack();
        } catch (SQLException e) {
            cause.addSuppressed(e);
            // The connection may still be in the transaction, and the pool would not know.
            pool.flush(AgroalDataSource.FlushMode.GRACEFUL);
        }
    }

    private RuntimeException failure(SQLException e) {
        refused.report(e);
        if (isStale(e)) {
            pool.flush(AgroalDataSource.FlushMode.GRACEFUL);
        }
        return DatabaseUnavailable.isPassing(e)
                ? new DatabaseUnavailable(e)
                : new IllegalStateException("A statement failed with SQLSTATE " + e.getSQLState(), e);
    }

    /** The connection is of no more use, and a new one may work. */
    static boolean isStale(SQLException e) {
        String state = e.getSQLState();
        return state != null && STALE_CONNECTIONS.matcher(state).matches();
    }
}
