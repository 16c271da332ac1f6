package org.amrbroker.audit;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Execution;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.jspecify.annotations.Nullable;

/** Writes the history, in the transaction that makes it true. */
@Singleton
public final class History {
    private static final String EXECUTIONS = """
            INSERT INTO executions (txn, hop, position, account, issuer, iss, method, time, time_estimated, assumed,
              trust_framework, assurance_level, phishing_resistant, mobile_device, location, properties)
            VALUES""";

    private static final String SIGN_IN = """
            INSERT INTO sign_ins (issuers, txn, client_id, scope, account, started_at, outcome, error, reason, consent, told, reused, skipped)
            VALUES (?, ?,  ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    /** Erasure or housekeeping may have denied it while a request held it. */
    private static final String UNLESS_ABANDONED = " ON CONFLICT DO NOTHING";

    /** A sign-in whose session ended under it names no account, though its executions do. */
    private static final String OF_ACCOUNT =
            " WHERE txn IN (SELECT txn FROM sign_ins WHERE account = ? UNION SELECT txn FROM executions WHERE account = ?)";

    private final SignInTelemetry telemetry;

    History(SignInTelemetry telemetry) {
        this.telemetry = telemetry;
    }

    public void add(Transaction tx, HopRecord hop) {
        tx.queue(Sql.of(
                "INSERT INTO hops (txn, hop, issuer, outcome, ended_at, dropped) VALUES (?, ?, ?, ?, ?, ?)",
                hop.txn(),
                hop.number(),
                hop.issuer(),
                hop.outcome().word(),
                Instant.now(),
                StoredHop.toJson(hop.dropped())));
        List<Sql> rows = IntStream.range(0, hop.executions().size())
                .mapToObj(position -> row(hop, position))
                .toList();
        if (!rows.isEmpty()) {
            tx.queue(Sql.join(" ", List.of(Sql.of(EXECUTIONS), Sql.join(", ", rows))));
        }
        tx.afterCommit(() -> telemetry.ended(hop));
    }

    public void add(Transaction tx, SignInRecord signIn) {
        SignInRecord.Issued issued = signIn.outcome() instanceof SignInRecord.Issued outcome ? outcome : null;
        SignInRecord.Denied denied = signIn.outcome() instanceof SignInRecord.Denied outcome ? outcome : null;
        tx.queue(Sql.of(
                denied == null ? SIGN_IN : SIGN_IN + UNLESS_ABANDONED,
                new TreeSet<>(signIn.issuers()),
                signIn.txn(),
                signIn.clientId(),
                String.join(" ", signIn.scopes()),
                signIn.account(),
                signIn.started(),
                signIn.outcomeWord(),
                denied == null ? null : denied.error(),
                denied == null ? null : denied.reason(),
                signIn.consent() == null ? null : signIn.consent().name().toLowerCase(Locale.ROOT),
                issued == null ? null : issued.told(),
                issued == null ? null : unlessEmpty(SignInRecord.Reused.toJson(issued.reused())),
                unlessEmpty(StoredSignIn.toJson(signIn.skipped()))));
        tx.afterCommit(() -> telemetry.ended(signIn));
    }

    /** Leaves of an account's history only its id, the issuers, the methods and the times. */
    public void erase(Transaction tx, UUID account) {
        tx.queue(Sql.of(
                "UPDATE executions SET trust_framework = NULL, assurance_level = NULL, phishing_resistant = false,"
                        + " mobile_device = false, location = NULL, properties = NULL WHERE account = ?",
                account));
        tx.queue(Sql.of("UPDATE hops SET dropped = '[]'" + OF_ACCOUNT, account, account));
        tx.queue(Sql.of(
                "UPDATE sign_ins SET told = told - 'acr', reason = NULL, scope = NULL, consent = NULL, skipped = NULL"
                        + OF_ACCOUNT,
                account,
                account));
    }

    private static Sql row(HopRecord hop, int position) {
        Execution execution = hop.executions().get(position);
        Assurance assurance = execution.assurance();
        return Sql.of(
                "(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                hop.txn(),
                hop.number(),
                position,
                hop.account(),
                hop.issuer(),
                execution.iss(),
                execution.method(),
                execution.when().time(),
                execution.when().estimated(),
                execution.assumed(),
                assurance == null ? null : assurance.framework(),
                assurance == null ? null : assurance.level(),
                execution.phishingResistant(),
                execution.mobileDevice(),
                unlessEmpty(execution.location()),
                unlessEmpty(execution.properties()));
    }

    private static @Nullable JsonNode unlessEmpty(JsonNode json) {
        return json.isEmpty() ? null : json;
    }
}
