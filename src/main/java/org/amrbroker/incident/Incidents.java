package org.amrbroker.incident;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.amrbroker.account.Recall;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Database;
import org.amrbroker.database.RefusedStatements;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Carries incidents out. The accounts to look at are stored with the incident, so any replica can finish it. */
@Singleton
public final class Incidents {
    private static final int ACCOUNTS_AT_ONCE = 100;
    private static final int MOST_LISTED = 1000;

    /** Longer than a request waits for a connection and a lock, between a hop's return and its commit. */
    private static final Duration LONGEST_COMMIT = Duration.ofSeconds(10);

    private static final String IN_FLIGHT =
            "SELECT 1 FROM pending_sign_ins WHERE held_until > now() AND held_until <= ?::timestamptz + interval '1 minute' LIMIT 1";
    private static final String LOCK = "SELECT pg_advisory_xact_lock(hashtext('amr-broker incidents at ' || ?))";
    private static final String SAME =
            "SELECT id FROM incidents WHERE id > ? AND issuer = ? AND since = ? AND until = ? AND reason = ?";
    private static final String TAKE = """
            DELETE FROM incident_accounts WHERE incident = ? AND account = ANY (ARRAY (
                SELECT account FROM incident_accounts WHERE incident = ? ORDER BY account LIMIT ?))
            RETURNING account""";
    private static final String COUNT = """
            UPDATE incidents SET sign_ins = sign_ins + ?, sessions = sessions + ?, grants = grants + ?, links = links + ?,
                uncertain = uncertain + ?, worked_at = CASE WHEN ? THEN now() END
            WHERE id = ?""";

    private final Database database;
    private final Recaller recaller;
    private final AdminChanges changes;
    private final RefusedStatements refused;
    private final Duration historyLifetime;

    Incidents(
            Database database, Recaller recaller, AdminChanges changes, RefusedStatements refused, Settings settings) {
        this.database = database;
        this.recaller = recaller;
        this.changes = changes;
        this.refused = refused;
        historyLifetime = settings.historyLifetime();
    }

    public Incident open(Recall recall, String reason, String actor) {
        awaitHopsInFlight(recall);
        return finish(database.transaction(tx -> store(tx, recall, reason, actor)));
    }

    /** As {@link #open}, but a repeat within a minute, as from a double click, gets the incident that is there. */
    public Incident openOnce(Recall recall, String reason, String actor) {
        awaitHopsInFlight(recall);
        UUID oldest = TimedIds.boundAt(Instant.now().minus(Duration.ofMinutes(1)));
        Sql same = Sql.of(SAME, oldest, recall.issuer(), recall.since(), recall.until(), reason);
        return finish(database.transaction(tx -> {
            tx.all(Sql.of(LOCK, recall.issuer()), row -> true);
            return tx.first(same, row -> row.uuid("id")).orElseGet(() -> store(tx, recall, reason, actor));
        }));
    }

    /** What {@link #open} would reach. */
    public Counts dryRun(Recall recall) {
        UUID id = TimedIds.at(Instant.now());
        RecalledHistory history = historyOf(recall);
        database.run(tx -> history.listAccounts(tx, id));
        return Stream.generate(() -> database.transaction(tx -> next(tx, id, history, null)))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .reduce(Counts.NONE, Counts::plus);
    }

    /** Newest first. */
    public List<Incident> of(String issuer) {
        return database.all(
                Sql.of("SELECT * FROM incidents WHERE issuer = ? ORDER BY id DESC LIMIT ?", issuer, MOST_LISTED),
                Incident::read);
    }

    /** Finishes those whose request was cut off, and clears what a dry run that was cut off has left. */
    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void finishInterrupted() {
        try {
            database.all(
                            Sql.of("SELECT id FROM incidents WHERE worked_at < now() - interval '3 seconds'"),
                            row -> row.uuid("id"))
                    .forEach(this::finish);
            database.execute(Sql.of(
                    "DELETE FROM incident_accounts WHERE incident < ? AND incident NOT IN (SELECT id FROM incidents)",
                    TimedIds.boundAt(Instant.now().minus(Duration.ofDays(1)))));
        } catch (RuntimeException e) {
            if (!refused.report(e)) {
                throw e;
            }
        }
    }

    private UUID store(Transaction tx, Recall recall, String reason, String actor) {
        UUID id = TimedIds.at(Instant.now());
        historyOf(recall).listAccounts(tx, id);
        tx.queue(Sql.of(
                "INSERT INTO incidents (id, issuer, since, until, reason, worked_at) VALUES (?, ?, ?, ?, ?, now())",
                id,
                recall.issuer(),
                recall.since(),
                recall.until(),
                reason));
        changes.add(
                tx,
                actor,
                "created",
                "issuers/" + recall.issuer() + "/incidents/" + id,
                Json.object()
                        .put("since", recall.since().toString())
                        .put("until", recall.until().toString())
                        .put("reason", reason));
        return id;
    }

    private Incident finish(UUID id) {
        return Stream.generate(() -> database.transaction(tx -> step(tx, id)))
                .filter(Incident::finished)
                .findFirst()
                .orElseThrow();
    }

    /** Does one part, and gives the incident as it was before. */
    private Incident step(Transaction tx, UUID id) {
        Incident incident = tx.first(Sql.of("SELECT * FROM incidents WHERE id = ? FOR UPDATE", id), Incident::read)
                .orElseThrow();
        if (!incident.finished()) {
            Optional<Counts> found = next(tx, id, historyOf(incident.recall()), id);
            Counts more = found.orElse(Counts.NONE);
            tx.queue(Sql.of(
                    COUNT,
                    more.signIns(),
                    more.sessions(),
                    more.grants(),
                    more.links(),
                    more.uncertain(),
                    found.isPresent(),
                    id));
        }
        return incident;
    }

    /** Takes some accounts off a list. A dry run has no {@code incident}. */
    private Optional<Counts> next(Transaction tx, UUID list, RecalledHistory history, @Nullable UUID incident) {
        tx.queue(Sql.of("SET LOCAL jit = off"));
        return Optional.of(tx.all(Sql.of(TAKE, list, list, ACCOUNTS_AT_ONCE), row -> row.uuid("account")))
                .filter(accounts -> !accounts.isEmpty())
                .map(accounts -> recaller.reach(tx, history, accounts, incident));
    }

    /** A hop that came back just before the end may not be committed yet. Its request still holds its sign-in. */
    private void awaitHopsInFlight(Recall recall) {
        while (Instant.now().isBefore(recall.until().plus(LONGEST_COMMIT))
                && database.first(Sql.of(IN_FLIGHT, recall.until()), row -> true)
                        .isPresent()) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private RecalledHistory historyOf(Recall recall) {
        return new RecalledHistory(recall, Instant.now().minus(historyLifetime));
    }
}
