package org.amrbroker.database;

import io.agroal.api.AgroalDataSource;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.SocketTimeoutException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Whether the database could store a sign-in, asked twice a second. While it is not, statements fail at once. Otherwise every
 * request would wait out a timeout, and the waiting requests would use up the threads.
 */
@Singleton
public final class Availability {
    private static final Logger LOG = Logger.getLogger(Availability.class);
    private static final long PAUSE_MILLIS = 500;
    private static final String TOO_MANY_CONNECTIONS = "53300";
    private static final String CONNECTION_TERMINATED = "57P01";
    private static final int LOOKS_BETWEEN_CLOSER_LOOKS = 10;

    /** No statement of the pool waits longer. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** For so long after an answer, a server that ends a new connection is taken to be there still. */
    private static final Duration TERMINATION_GRACE = Duration.ofSeconds(5);

    private final AgroalDataSource pool;
    private final OpenConnections connections;
    private final Probe probe;
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "availability"));
    private final Future<?> watching;
    private volatile @Nullable SQLException outage;
    private volatile long lastAnswer = System.nanoTime();
    private long looks;
    private @Nullable String loggedReason;

    Availability(AgroalDataSource pool, OpenConnections connections) {
        this.pool = pool;
        this.connections = connections;
        probe = new Probe(pool);
        watching = watcher.scheduleWithFixedDelay(this::look, PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    public boolean isUp() {
        return outage == null;
    }

    void require() {
        SQLException cause = outage;
        if (cause != null) {
            throw new DatabaseUnavailable(cause);
        }
    }

    /** A statement of the pool was answered. */
    void heard() {
        lastAnswer = System.nanoTime();
    }

    /** Before the embedded database stops, which is no outage. */
    void stop(@Observes ShutdownEvent event) {
        watching.cancel(false);
        watcher.execute(probe::close);
        watcher.shutdown();
    }

    private void look() {
        boolean wasConnected = probe.isConnected();
        boolean connected = false;
        try {
            probe.connect();
            connected = true;
            probe.ask();
            answered();
            if (looks++ % LOOKS_BETWEEN_CLOSER_LOOKS == 0) {
                probe.askForAnotherConnection();
                probe.endSilentTransactions();
            }
        } catch (SQLException e) {
            boolean slow = e.getCause() instanceof SocketTimeoutException;
            if (TOO_MANY_CONNECTIONS.equals(e.getSQLState())) {
                // The pool's connections may work all the same.
                answered();
            } else if (connected && slow && probe.isPooled() && answeredWithin(LONGEST_WAIT)) {
                // The pooler may only be busy. If it is gone, the next look cannot connect.
                LOG.debug("The pooler did not answer in time", e);
            } else if (wasConnected && !slow) {
                // A restart may be over already. Then only the old connections are lost.
                pool.flush(AgroalDataSource.FlushMode.GRACEFUL);
                look();
            } else if (CONNECTION_TERMINATED.equals(e.getSQLState()) && answeredWithin(TERMINATION_GRACE)) {
                // An operator may be ending connections again and again. If the server is stopping, the next look
                // cannot connect.
                LOG.debug("The server ended a new connection", e);
            } else {
                failed(e);
            }
        }
    }

    private boolean answeredWithin(Duration time) {
        return System.nanoTime() - lastAnswer < time.toNanos();
    }

    private void answered() {
        heard();
        if (outage != null) {
            outage = null;
            LOG.info("The database is back.");
        }
    }

    private void failed(SQLException cause) {
        boolean news = outage == null;
        outage = cause;
        if (watcher.isShutdown()) {
            return;
        }
        // After a failover, a server that did not answer may come back as a standby.
        if (news || (cause instanceof Probe.CannotStore && !Objects.equals(cause.getMessage(), loggedReason))) {
            loggedReason = cause.getMessage();
            LOG.warnf("The database is unavailable, and requests that need it get 503. %s", loggedReason);
        }
        if (news) {
            connections.abort();
            pool.flush(AgroalDataSource.FlushMode.GRACEFUL);
        }
    }
}
