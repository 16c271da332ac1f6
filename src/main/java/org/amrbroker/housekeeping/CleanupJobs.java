package org.amrbroker.housekeeping;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.audit.Feed;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.settings.Settings;
import org.amrbroker.signin.pending.AbandonedSignIns;
import org.amrbroker.signin.pending.ExpiredSignIns;

/** What is deleted or filled in, and when. */
@Singleton
final class CleanupJobs {
    private static final List<String> EXPIRING_TABLES = List.of(
            "grants",
            "sessions",
            "pushed_requests",
            "used_assertions",
            "events",
            "logout_deliveries",
            "upstream_sessions",
            "pending_logouts",
            "saml_answers",
            "saml_metadata",
            "device_requests",
            "device_guesses");

    /** A replica whose clock is a little behind may still be using the row. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private static final String EXPIRED_ROWS = """
            DELETE FROM %1$s WHERE ctid = ANY (ARRAY (
              SELECT ctid FROM %1$s WHERE expires_at < ? ORDER BY expires_at LIMIT ? FOR UPDATE SKIP LOCKED))""";

    /** The table is small, and has no index by time that each sign-in would pay for. */
    private static final String OLD_ANSWERS =
            "DELETE FROM recent_answers WHERE ctid = ANY (ARRAY (SELECT ctid FROM recent_answers WHERE expires_at < ? LIMIT ?))";

    private static final String OLD_RECALLS =
            "DELETE FROM incident_sign_ins WHERE ctid = ANY (ARRAY (SELECT ctid FROM incident_sign_ins i WHERE txn < ? AND NOT EXISTS (SELECT FROM sign_ins WHERE txn = i.txn) LIMIT ?))";

    /** The change that made a rule what it is today stays: it says who put that rule in force. */
    private static final String OLD_ADMIN_CHANGES = """
            DELETE FROM admin_changes WHERE id IN (
              SELECT id FROM admin_changes WHERE at < ? AND id NOT IN (
                SELECT max(id) FROM admin_changes JOIN rules ON path = subject GROUP BY subject)
              ORDER BY at LIMIT ?)""";

    private static final String OLD_FEED =
            "DELETE FROM feed WHERE at < ? AND position = ANY (ARRAY (SELECT position FROM feed ORDER BY position LIMIT ?))";
    private static final String OLD_INCIDENTS = """
            DELETE FROM incidents WHERE id IN (SELECT id FROM incidents i WHERE until < ? AND worked_at IS NULL
                AND NOT EXISTS (SELECT FROM incident_sign_ins WHERE incident = i.id) LIMIT ?)""";
    private static final String OLD_REFUSALS =
            "DELETE FROM refusals WHERE reference IN (SELECT reference FROM refusals WHERE at < ? LIMIT ?)";
    private static final String OLD_KEYS =
            "DELETE FROM retired_keys WHERE id IN (SELECT id FROM retired_keys WHERE active_until < ? LIMIT ?)";

    private final Duration historyLifetime;
    private final Feed feed;
    private final HistoryPartitions partitions;
    private final AbandonedSignIns abandoned;
    private final ExpiredSignIns expired;

    private final AccountSearch accounts;

    CleanupJobs(
            Settings settings,
            AbandonedSignIns abandoned,
            ExpiredSignIns expired,
            AccountSearch accounts,
            Feed feed,
            HistoryPartitions partitions) {
        this.partitions = partitions;
        this.feed = feed;
        this.accounts = accounts;
        this.abandoned = abandoned;
        this.expired = expired;
        historyLifetime = settings.historyLifetime();
    }

    List<CleanupJob> all() {
        List<CleanupJob> jobs = new ArrayList<>();
        EXPIRING_TABLES.forEach(table -> jobs.add(olderThan(GRACE, table, EXPIRED_ROWS.formatted(table))));
        jobs.add(new CleanupJob("abandoned_sign_ins", abandoned::endExpired));
        jobs.add(new CleanupJob("surplus_sign_ins", expired::endSurplus));
        jobs.add(new CleanupJob("expired_hops", expired::dropHops));
        jobs.add(new CleanupJob("address_index", accounts::indexAddresses));
        jobs.add(olderThan(Duration.ZERO, "recent_answers", OLD_ANSWERS));
        jobs.add(new CleanupJob("partitions", (tx, limit) -> partitions.change(tx) ? 1 : 0));
        jobs.add(new CleanupJob("sign_ins", partitions::deleteRows));
        jobs.add(new CleanupJob("incident_sign_ins", this::oldRecalls));
        jobs.add(olderThan(historyLifetime, "admin_changes", OLD_ADMIN_CHANGES));
        jobs.add(new CleanupJob("feed_queue", feed::place));
        jobs.add(olderThan(historyLifetime, "feed", OLD_FEED));
        jobs.add(olderThan(historyLifetime, "incidents", OLD_INCIDENTS));
        jobs.add(olderThan(historyLifetime, "retired_keys", OLD_KEYS));
        jobs.add(olderThan(historyLifetime, "refusals", OLD_REFUSALS));
        return List.copyOf(jobs);
    }

    private static CleanupJob olderThan(Duration age, String table, String delete) {
        return new CleanupJob(
                table, (tx, limit) -> tx.execute(Sql.of(delete, Instant.now().minus(age), limit)));
    }

    /** A txn begins with its time in milliseconds, so its index finds the oldest. */
    private int oldRecalls(Transaction tx, int limit) {
        return tx.execute(Sql.of(OLD_RECALLS, TimedIds.boundAt(Instant.now().minus(historyLifetime)), limit));
    }
}
