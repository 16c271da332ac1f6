package org.amrbroker.signin.pending;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Sealer;
import org.amrbroker.settings.Settings;

/** An expired sign-in is kept for a day, so that a late callback can be sent back to its client. This keeps them small and few. */
@Singleton
public final class ExpiredSignIns {
    /** Past the life of a sign-in, and of any request that was working on it then. */
    private static final Duration AGE = SignIn.LIFETIME.plusMinutes(1);

    /** A sign-in has an account from its first successful hop. */
    private static final String NEXT_WITH_HOPS = """
            SELECT started_at, txn FROM pending_sign_ins
            WHERE (started_at, txn) > (?, ?) AND started_at < ? AND account IS NOT NULL
            ORDER BY started_at, txn LIMIT ? FOR UPDATE SKIP LOCKED""";

    private static final String OLDEST_TO_KEEP =
            "SELECT started_at FROM pending_sign_ins WHERE started_at < ? ORDER BY started_at DESC OFFSET ? LIMIT 1";

    private record Position(Instant started, UUID txn) {
        static Position at(Instant time) {
            return new Position(time, new UUID(0, 0));
        }
    }

    private final Sealer sealer;
    private final AbandonedSignIns abandoned;
    private final int cap;
    private volatile Position done = Position.at(Instant.EPOCH);

    ExpiredSignIns(Sealer sealer, AbandonedSignIns abandoned, Settings settings) {
        this.sealer = sealer;
        this.abandoned = abandoned;
        cap = settings.maxPendingSignIns();
    }

    /** Ends the oldest beyond the cap, which {@link PendingLimit} holds only the live ones to. Says how many it ended. */
    public int endSurplus(Transaction tx, int limit) {
        return tx.first(Sql.of(OLDEST_TO_KEEP, Instant.now().minus(AGE), cap - 1), row -> row.time("started_at"))
                .map(oldest -> abandoned.endStartedBefore(tx, oldest, limit))
                .orElse(0);
    }

    /**
     * Drops their sealed hops, which may hold verified claims. It goes on from where it last stopped, and says how many
     * sign-ins it looked at.
     */
    public int dropHops(Transaction tx, int limit) {
        Instant end = Instant.now().minus(AGE);
        List<Position> batch = tx.all(
                Sql.of(NEXT_WITH_HOPS, done.started(), done.txn(), end, limit),
                row -> new Position(row.time("started_at"), row.uuid("txn")));
        batch.forEach(position -> dropHops(tx, position.txn()));
        tx.afterCommit(() -> done = batch.size() < limit ? Position.at(end) : batch.get(limit - 1));
        return batch.size();
    }

    /** One is read at a time, since each may be large. */
    private void dropHops(Transaction tx, UUID txn) {
        byte[] sealed = tx.first(
                        Sql.of("SELECT sealed FROM pending_sign_ins WHERE txn = ?", txn), row -> row.bytes("sealed"))
                .orElseThrow();
        String label = PendingSignIns.label(txn);
        PendingSignIns.Stored stored = sealer.open(label, sealed, PendingSignIns.Stored.class);
        SignIn.State trail = stored.trail();
        if (!trail.hops().isEmpty()) {
            SignIn.State bare =
                    new SignIn.State(trail.session(), List.of(), trail.visited(), trail.away(), trail.seal());
            tx.queue(Sql.of(
                    "UPDATE pending_sign_ins SET sealed = ? WHERE txn = ?",
                    sealer.seal(label, new PendingSignIns.Stored(stored.parameters(), bare)),
                    txn));
        }
    }
}
