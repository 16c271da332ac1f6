package org.amrbroker.housekeeping;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.amrbroker.database.Database;
import org.amrbroker.database.DatabaseUnavailable;
import org.amrbroker.database.RefusedStatements;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.jboss.logging.Logger;

/**
 * Does the jobs in turn, a batch of each, until none has more to do. Each batch is a transaction that holds one
 * advisory lock. A lock that outlived its transaction would not work behind PgBouncer.
 */
@Singleton
final class Housekeeper {
    private static final Logger LOG = Logger.getLogger(Housekeeper.class);
    private static final int BATCH_ROWS = 1000;

    private static final Sql TAKE_LOCK =
            Sql.of("SELECT pg_try_advisory_xact_lock(hashtext('amr-broker housekeeping')) AS ours");

    private final Database database;
    private final List<CleanupJob> jobs;
    private final MeterRegistry meters;
    private volatile boolean stopping;

    private final RefusedStatements refused;

    Housekeeper(Database database, CleanupJobs jobs, MeterRegistry meters, RefusedStatements refused) {
        this.refused = refused;
        this.database = database;
        this.jobs = jobs.all();
        this.meters = meters;
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void sweep() {
        Queue<CleanupJob> unfinished = new ArrayDeque<>(jobs);
        while (!stopping && !unfinished.isEmpty()) {
            CleanupJob job = unfinished.remove();
            if (runBatch(job) == BATCH_ROWS) {
                unfinished.add(job);
            }
        }
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    /** Zero while another replica is at work. A job that fails holds up no other. */
    private int runBatch(CleanupJob job) {
        Counter failures = meters.counter("broker.housekeeping.failures", "chore", job.name());
        try {
            int rows = database.transaction(tx -> holdsLock(tx) ? job.batch().run(tx, BATCH_ROWS) : 0);
            meters.counter("broker.housekeeping.rows", "chore", job.name()).increment(rows);
            return rows;
        } catch (DatabaseUnavailable outage) {
            LOG.debug("Housekeeping waits for the database", outage);
        } catch (RuntimeException e) {
            failures.increment();
            if (!refused.report(e)) {
                LOG.errorf(e, "Housekeeping of %s failed", job.name());
            }
        }
        return 0;
    }

    private static boolean holdsLock(Transaction tx) {
        return tx.first(TAKE_LOCK, row -> row.flag("ours")).orElseThrow();
    }
}
