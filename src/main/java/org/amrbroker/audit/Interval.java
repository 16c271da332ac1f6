package org.amrbroker.audit;

import java.time.Instant;
import org.amrbroker.keys.TimedIds;
import org.jspecify.annotations.Nullable;

/** From {@code since} up to, but not including, {@code until}. Either end may be open. */
public record Interval(@Nullable Instant since, @Nullable Instant until) {
    boolean overlaps(Interval other) {
        return beginsBefore(other.until) && other.beginsBefore(until);
    }

    Where on(String column) {
        return Where.ALWAYS.ifGiven(column + " >= ?", since).ifGiven(column + " < ?", until);
    }

    /** The sign-ins that began in it, to the millisecond: a txn starts with its time. */
    Where onTxn() {
        return Where.ALWAYS
                .ifGiven("txn >= ?", since == null ? null : TimedIds.boundAt(since))
                .ifGiven("txn < ?", until == null ? null : TimedIds.boundAt(until));
    }

    private boolean beginsBefore(@Nullable Instant end) {
        return since == null || end == null || since.isBefore(end);
    }
}
