package org.amrbroker.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * One transaction. Writes whose result is not needed are queued, and travel with the next statement or the commit. So
 * does {@code BEGIN}, which the driver would send by itself.
 */
public final class Transaction implements Statements {
    private static final Sql BEGIN = Sql.of("BEGIN");
    private static final Sql COMMIT = Sql.of("COMMIT");
    private static final Sql ROLLBACK = Sql.of("ROLLBACK");
    private static final Sql DO_NOT_WAIT_FOR_DISK = Sql.of("SET LOCAL synchronous_commit = off");

    /** Requests that wait for one locked account must not use up the pool that all others need. */
    private static final Sql DO_NOT_WAIT_LONG = Sql.of("SET LOCAL lock_timeout = '2s'");

    private final Connection connection;
    private final Function<SQLException, RuntimeException> failure;
    private final List<Sql> queue = new ArrayList<>(List.of(BEGIN));
    private final List<Runnable> afterCommit = new ArrayList<>();
    private boolean hasExpendableWrite;
    private boolean hasDurableWrite;

    Transaction(Connection connection, Function<SQLException, RuntimeException> failure) {
        this.connection = connection;
        this.failure = failure;
    }

    /** Only for reading and locking, or in a transaction that also has a durable write. */
    @Override
    public <T> List<T> all(Sql sql, Row.Reader<T> reader) {
        if (queue.contains(BEGIN)) {
            queue.add(DO_NOT_WAIT_LONG);
        }
        try {
            return RoundTrip.rows(connection, queueAnd(sql), reader);
        } catch (SQLException e) {
            throw failure.apply(e);
        }
    }

    @Override
    public int execute(Sql sql) {
        hasDurableWrite = true;
        return send(sql);
    }

    public void queue(Sql sql) {
        hasDurableWrite = true;
        queue.add(sql);
    }

    /** A write that a database crash may lose. With no other kind of write, the commit does not wait for the disk. */
    public void queueExpendable(Sql sql) {
        hasExpendableWrite = true;
        queue.add(sql);
    }

    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    void commit() {
        if (hasExpendableWrite && !hasDurableWrite) {
            queue.add(DO_NOT_WAIT_FOR_DISK);
        }
        send(COMMIT);
    }

    void rollBack() throws SQLException {
        if (!queue.contains(BEGIN)) {
            RoundTrip.changedRows(connection, ROLLBACK);
        }
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
    }

    private Sql queueAnd(Sql last) {
        queue.add(last);
        Sql all = Sql.join("; ", queue);
        queue.clear();
        return all;
    }

    private int send(Sql sql) {
        try {
            return RoundTrip.changedRows(connection, queueAnd(sql));
        } catch (SQLException e) {
            throw failure.apply(e);
        }
    }
}
