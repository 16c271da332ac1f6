package org.amrbroker.signin.pending;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;

/** Ends pending sign-ins that nobody will finish. */
@Singleton
public final class AbandonedSignIns {
    /** For so long, a late callback can still be sent on to its client. */
    private static final Duration KEPT = SignIn.LIFETIME.plusDays(1);

    private static final String TO_HISTORY = """
            RETURNING txn, client_id, account, started_at, request, ip, user_agent,
                    ARRAY(SELECT DISTINCT issuer FROM hops WHERE hops.txn = pending_sign_ins.txn ORDER BY 1) AS issuers),
            denied AS (
                INSERT INTO sign_ins (txn, client_id, account, started_at, request, ip, user_agent, issuers, outcome, error, reason)
                SELECT *, 'denied', 'login_required', ? FROM ended WHERE ? OR issuers <> '{}' ON CONFLICT DO NOTHING)
            SELECT count(*) AS ended FROM ended""";

    /** Ends up to {@code limit} that expired over a day ago, and says how many. One with no hop leaves no history. */
    public int endExpired(Statements statements, int limit) {
        return endStartedBefore(statements, Instant.now().minus(KEPT), limit);
    }

    /** The same for those that began before {@code time}, oldest first. They must have expired. */
    public int endStartedBefore(Statements statements, Instant time, int limit) {
        Sql oldest = Sql.of(
                "txn IN (SELECT txn FROM pending_sign_ins WHERE started_at < ? ORDER BY started_at LIMIT ? FOR UPDATE SKIP LOCKED)",
                time,
                limit);
        return end(statements, oldest, "the person did not come back", false);
    }

    /** Ends those that are or were of the account, which is locked. A request that holds one will find its session gone. */
    public void endAllOf(Transaction tx, UUID account) {
        end(
                tx,
                Sql.of("account = ? OR txn IN (SELECT txn FROM executions WHERE account = ?)", account, account),
                "the account was erased",
                true);
    }

    private static int end(Statements statements, Sql which, String reason, boolean evenWithoutHops) {
        Sql sql = Sql.join(
                " ",
                List.of(
                        Sql.of("WITH ended AS (DELETE FROM pending_sign_ins WHERE"),
                        which,
                        Sql.of(TO_HISTORY, reason, evenWithoutHops)));
        return statements.first(sql, row -> (int) row.number("ended")).orElseThrow();
    }
}
