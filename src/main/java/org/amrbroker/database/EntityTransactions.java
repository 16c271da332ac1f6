package org.amrbroker.database;

import io.agroal.api.AgroalDataSource;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * The JTA transactions that Panache entities need. They are rare, so each can afford to try its connection first. Once
 * connections have been cut, the pool may hand out each of them before it has replaced them.
 */
@Singleton
public final class EntityTransactions {
    /** An edit of the rules may have to judge every stored grant. */
    private static final Duration LONGEST = Duration.ofHours(1);

    private final Database database;
    private final int poolSize;

    EntityTransactions(Database database, AgroalDataSource pool) {
        this.database = database;
        poolSize = pool.getConfiguration().connectionPoolConfiguration().maxSize();
    }

    /** Runs the work at most once, on a connection that has just answered. Commits if it returns. */
    public <T> T call(Supplier<T> work) {
        AtomicBoolean begun = new AtomicBoolean();
        for (int tried = 0; ; tried++) {
            try {
                return QuarkusTransaction.requiringNew()
                        .timeout((int) LONGEST.toSeconds())
                        .call(() -> {
                            database.execute(Sql.of("SELECT 1"));
                            begun.set(true);
                            return work.get();
                        });
            } catch (DatabaseUnavailable e) {
                if (begun.get()
                        || tried == poolSize
                        || DatabaseUnavailable.statementFaultsIn(e).noneMatch(Database::isStale)) {
                    throw e;
                }
            }
        }
    }

    public void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }
}
