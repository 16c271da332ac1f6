package org.amrbroker.logout;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.database.Database;
import org.amrbroker.database.IdRanges;
import org.amrbroker.database.Sql;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RuleName;

/** Ends the sessions that a suspension concerns, and queues their logout tokens, in the transaction that stores it. */
@Singleton
final class Suspensions {
    private static final String QUEUE = """
            WITH found (session, account, clients) AS (%s)
            INSERT INTO logout_deliveries (client_id, session, account, due_at, expires_at)
            SELECT client, session, account, now(), ? FROM found, unnest(clients) AS client
            WHERE client = ANY (?) AND session IS NOT NULL ON CONFLICT DO NOTHING""";
    private static final String SESSIONS_OF_ISSUER = QUEUE.formatted("""
            DELETE FROM sessions s USING accounts a WHERE s.id > ? AND s.id <= ? AND a.id = s.account AND a.issuer = ?
            RETURNING s.id, s.account, s.clients""");
    private static final String SESSIONS_OF_CLIENT = QUEUE.formatted(
            "SELECT id, account, clients FROM sessions WHERE id > ? AND id <= ? AND ? = ANY (clients) AND expires_at > now()");
    private static final String GRANTS =
            "SELECT coalesce(session, offline_session), account, ARRAY[client_id] FROM grants WHERE txn > ? AND txn <= ? AND ";
    private static final String GRANTS_OF_ISSUER = QUEUE.formatted(GRANTS + "? = ANY (issuers)");
    private static final String GRANTS_OF_CLIENT = QUEUE.formatted(GRANTS + "client_id = ?");

    private final Database database;

    Suspensions(Database database) {
        this.database = database;
    }

    /** It comes before the observer that deletes the grants. */
    void endSessions(@Observes @Priority(0) Edited edited) {
        edited.changes().stream()
                .filter(change -> change.changesSuspension()
                        && requireNonNull(change.after()).suspended())
                .forEach(change -> endSessions(change.name(), edited.after()));
    }

    private void endSessions(RuleName name, Rules rules) {
        boolean issuer = name.kind() == Kind.ISSUERS;
        List<String> told = rules.clients().stream()
                .filter(client -> client.addresses().backchannelLogoutUri() != null
                        && (issuer || client.id().equals(name.id())))
                .map(Client::id)
                .toList();
        walk("sessions", "id", issuer ? SESSIONS_OF_ISSUER : SESSIONS_OF_CLIENT, name.id(), told);
        walk("grants", "txn", issuer ? GRANTS_OF_ISSUER : GRANTS_OF_CLIENT, name.id(), told);
    }

    private void walk(String table, String key, String statement, String id, List<String> told) {
        Instant giveUp = Instant.now().plus(Deliveries.GIVE_UP_AFTER);
        IdRanges.walk(
                database,
                table,
                key,
                (after, until) -> database.execute(Sql.of(statement, after, until, id, giveUp, told)));
    }
}
