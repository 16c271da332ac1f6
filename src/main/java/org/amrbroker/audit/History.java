package org.amrbroker.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.KeyedHashes;
import org.jspecify.annotations.Nullable;

/** Writes the history, in the transaction that makes it true. */
@Singleton
public final class History {
    private static final String INSERT =
            "INSERT INTO %1$s (%2$s) SELECT %2$s FROM jsonb_populate_recordset(NULL::%1$s, ?::jsonb)";
    private static final String HOP = INSERT.formatted("hops", HistoryRows.HOP);
    private static final String EXECUTIONS = INSERT.formatted("executions", HistoryRows.EXECUTION);
    private static final String SIGN_IN = INSERT.formatted("sign_ins", HistoryRows.SIGN_IN + ", seal");

    /** Erasure or housekeeping may have denied it while a request held it. */
    private static final String SIGN_IN_UNLESS_ABANDONED = SIGN_IN + " ON CONFLICT DO NOTHING";

    /** A sign-in whose session ended under it names no account, though its executions do. */
    private static final String OF_ACCOUNT =
            " WHERE txn IN (SELECT txn FROM sign_ins WHERE account = ? UNION SELECT txn FROM executions WHERE account = ?)";

    private static final String ERASE_SIGN_INS = """
            UPDATE sign_ins SET told = told - ?::text[], reason = NULL, scope = NULL, consent = NULL, skipped = NULL,
                request = NULL, ip = NULL, user_agent = NULL,
                seal = split_part(seal, ' ', 1),
                counted = coalesce((SELECT jsonb_agg(entry - ?::text[] ORDER BY place)
                                    FROM jsonb_array_elements(counted) WITH ORDINALITY AS entries (entry, place)), counted)""" + OF_ACCOUNT;

    private final SignInTelemetry telemetry;
    private final KeyedHashes hashes;

    History(SignInTelemetry telemetry, KeyedHashes hashes) {
        this.telemetry = telemetry;
        this.hashes = hashes;
    }

    /** Gives the seal with this hop. There is none if a replica of release 1.0 has had the sign-in. */
    public @Nullable Seal add(Transaction tx, HopRecord hop, @Nullable Seal before) {
        ObjectNode row = HistoryRows.of(hop);
        List<ObjectNode> executions = HistoryRows.executionsOf(hop);
        tx.queue(Sql.of(HOP, Json.array().add(row)));
        if (!executions.isEmpty()) {
            tx.queue(Sql.of(EXECUTIONS, Json.array().addAll(executions)));
        }
        tx.afterCommit(() -> telemetry.ended(hop));
        return before == null
                ? null
                : before.with(Stream.concat(Stream.of(row), executions.stream()).toList(), hashes::of);
    }

    public void add(Transaction tx, SignInRecord signIn, @Nullable Seal ofHops) {
        ObjectNode row = HistoryRows.of(signIn);
        row.put(
                "seal",
                ofHops == null ? null : ofHops.with(List.of(row), hashes::of).text());
        tx.queue(Sql.of(
                signIn.outcome() instanceof SignInRecord.Issued ? SIGN_IN : SIGN_IN_UNLESS_ABANDONED,
                Json.array().add(row)));
        tx.afterCommit(() -> telemetry.ended(signIn));
    }

    /** Leaves of an account's history only its id, the issuers, the methods and the times. */
    public void erase(Transaction tx, UUID account) {
        tx.queue(Sql.of(
                "UPDATE executions SET trust_framework = NULL, assurance_level = NULL, phishing_resistant = false,"
                        + " mobile_device = false, location = NULL, properties = NULL WHERE account = ?",
                account));
        tx.queue(Sql.of("UPDATE hops SET dropped = '[]', sources = NULL" + OF_ACCOUNT, account, account));
        tx.queue(Sql.of(ERASE_SIGN_INS, HistoryRows.ERASED, HistoryRows.ERASED, account, account));
    }
}
