package org.amrbroker.incident;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.amrbroker.account.Recall;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.TimedIds;

/** What the history says about a recall. */
record RecalledHistory(Recall recall, Instant horizon) {
    /** A hop comes back within 15 minutes of its sign-in's start, and the clocks of replicas differ a little. */
    private static final Duration SIGN_IN = Duration.ofMinutes(20);

    private static final String ACCOUNTS = """
            WITH recalled AS MATERIALIZED (
                SELECT txn, hop FROM hops WHERE txn >= ? AND txn < ? AND issuer = ? AND outcome = 'succeeded' AND ended_at BETWEEN ? AND ?)
            INSERT INTO incident_accounts (incident, account) SELECT ?, account FROM (
                SELECT coalesce((SELECT account FROM executions e WHERE e.txn = recalled.txn AND e.hop = recalled.hop LIMIT 1),
                                (SELECT account FROM sign_ins s WHERE s.txn = recalled.txn),
                                (SELECT account FROM pending_sign_ins p WHERE p.txn = recalled.txn)) AS account FROM recalled) found
            WHERE account IS NOT NULL ON CONFLICT DO NOTHING""";

    private static final String ACCOUNTS_PAST_HISTORY = """
            INSERT INTO incident_accounts (incident, account) SELECT ?, account FROM (
                SELECT account FROM grants WHERE ? = ANY (issuers) UNION SELECT account FROM sessions
                UNION SELECT id FROM accounts WHERE links <> '{}' AND links -> ? IS NOT NULL) found
            ON CONFLICT DO NOTHING""";

    /** A sign-in rests on its own hop at the issuer, and on those that it reused. */
    private static final String SIGN_INS = """
            SELECT s.txn FROM unnest(?::uuid[], ?::timestamptz[]) AS a (id, linked)
            JOIN sign_ins s ON s.account = a.id AND s.txn >= ? AND s.outcome = 'issued'
            WHERE (? = ANY (s.issuers) OR s.reused IS NOT NULL) AND EXISTS (
                SELECT FROM hops h
                WHERE h.txn = ANY (s.txn || ARRAY(SELECT (r ->> 'txn')::uuid FROM jsonb_array_elements(s.reused) r WHERE r ->> 'issuer' = ?))
                  AND h.issuer = ? AND h.outcome = 'succeeded' AND (h.ended_at BETWEEN ? AND ? OR h.ended_at >= a.linked)
                OFFSET 0)""";

    /** Such a link is older if an operator set it, or if a hop went through it before and no operator has removed it since. */
    private static final String LINKS_FROM_ANOTHER_TIME = """
            SELECT a.id FROM unnest(?::uuid[]) AS a (id)
            LEFT JOIN (SELECT DISTINCT ON (subject) subject, at, action FROM admin_changes WHERE subject LIKE 'accounts/%/links/%'
                       ORDER BY subject, id DESC) last ON last.subject = 'accounts/' || a.id || '/links/' || ?
            WHERE last.action <> 'deleted' OR last.at > ? OR EXISTS (
                SELECT FROM sign_ins s JOIN hops h USING (txn)
                WHERE s.account = a.id AND s.txn < ? AND ? = ANY (s.issuers) AND h.issuer = ? AND h.outcome = 'succeeded'
                  AND h.ended_at < ? AND h.ended_at > coalesce(last.at, '-infinity'))""";

    /** Whether some of the time is older than the history that is kept. */
    boolean reachesPastHistory() {
        return recall.since().isBefore(horizon);
    }

    /** Lists the accounts that the recall may concern. */
    void listAccounts(Transaction tx, UUID incident) {
        tx.queue(Sql.of(
                ACCOUNTS,
                firstTxn(),
                TimedIds.boundAt(recall.until().plus(SIGN_IN)),
                recall.issuer(),
                recall.since(),
                recall.until(),
                incident));
        if (reachesPastHistory()) {
            tx.queue(Sql.of(ACCOUNTS_PAST_HISTORY, incident, recall.issuer(), recall.issuer()));
        }
    }

    /** The issued sign-ins that rested on a recalled hop. {@code linked} says when each link that is removed was made. */
    RecalledSignIns signIns(List<UUID> accounts, Map<UUID, Instant> linked) {
        List<String> times = accounts.stream()
                .map(id -> Objects.toString(linked.get(id), "infinity"))
                .toList();
        return new RecalledSignIns(Sql.of(
                SIGN_INS,
                accounts,
                times,
                firstTxn(),
                recall.issuer(),
                recall.issuer(),
                recall.issuer(),
                recall.since(),
                recall.until()));
    }

    /** Of these accounts, whose links release 1.0 made, those whose link is surely not from the recalled time. */
    List<UUID> linkedAtAnotherTime(Transaction tx, List<UUID> accounts) {
        return accounts.isEmpty()
                ? List.of()
                : tx.all(
                        Sql.of(
                                LINKS_FROM_ANOTHER_TIME,
                                accounts,
                                recall.issuer(),
                                recall.until(),
                                TimedIds.boundAt(recall.since().plus(SIGN_IN)),
                                recall.issuer(),
                                recall.issuer(),
                                recall.since()),
                        row -> row.uuid("id"));
    }

    /** When the hop at the issuer came back, for each of these sign-ins that the history has. */
    Map<UUID, Instant> hopTimes(Transaction tx, List<UUID> txns) {
        Map<UUID, Instant> times = new HashMap<>();
        if (!txns.isEmpty()) {
            tx.all(
                            Sql.of(
                                    "SELECT txn, ended_at FROM hops WHERE txn = ANY (?::uuid[]) AND issuer = ? AND outcome = 'succeeded'",
                                    txns,
                                    recall.issuer()),
                            row -> Map.entry(row.uuid("txn"), row.time("ended_at")))
                    .forEach(hop -> times.put(hop.getKey(), hop.getValue()));
        }
        return times;
    }

    private UUID firstTxn() {
        return TimedIds.boundAt(recall.since().minus(SIGN_IN));
    }
}
