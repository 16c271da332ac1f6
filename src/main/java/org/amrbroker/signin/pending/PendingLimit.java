package org.amrbroker.signin.pending;

import static org.amrbroker.oauth.OAuthError.Code.TEMPORARILY_UNAVAILABLE;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.settings.Settings;

/**
 * Caps the sign-ins that are under way, so that strangers cannot fill the database. Counting them takes a query, so a
 * replica counts only when its own admissions could have reached the cap, or its count is some seconds old.
 */
@Singleton
public final class PendingLimit {
    private static final Duration COUNT_IS_GOOD_FOR = Duration.ofSeconds(10);
    private static final Duration REFUSAL_IS_GOOD_FOR = Duration.ofSeconds(1);

    private final Database database;
    private final int cap;
    private final ReentrantLock counting = new ReentrantLock();
    private final AtomicLong room = new AtomicLong();
    private volatile boolean full;
    private volatile Instant countAgain = Instant.MIN;

    PendingLimit(Database database, Settings settings) {
        this.database = database;
        cap = settings.maxPendingSignIns();
    }

    /** Whether there is room for one more. */
    public boolean admits() {
        boolean due = Instant.now().isAfter(countAgain) || (!full && room.get() <= 0);
        if (due && counting.tryLock()) {
            try {
                count();
            } finally {
                counting.unlock();
            }
        }
        room.decrementAndGet();
        return !full;
    }

    public OAuthError refusal() {
        return TEMPORARILY_UNAVAILABLE.because("the limit of " + cap + " pending sign-ins is reached");
    }

    private void count() {
        Instant now = Instant.now();
        Sql count = Sql.of("""
                SELECT (SELECT count(*) FROM pending_sign_ins WHERE started_at > ?)
                     + (SELECT count(*) FROM pushed_requests WHERE expires_at > ?)
                     + (SELECT count(*) FROM device_requests WHERE expires_at > ?) AS pending""", now.minus(SignIn.LIFETIME), now, now);
        room.set(cap - database.first(count, row -> row.number("pending")).orElseThrow());
        full = room.get() <= 0;
        countAgain = now.plus(full ? REFUSAL_IS_GOOD_FOR : COUNT_IS_GOOD_FOR);
    }
}
