package org.amrbroker.grant;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.Ticket;
import org.amrbroker.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Stores grants. A generation counts the redemptions: the code is number 0, and each refresh token the next. */
@Singleton
public final class Grants {
    private static final String COLUMNS = "txn, client_id, issuers, sealed";

    private final Database database;
    private final Sealer sealer;
    private final Registry registry;

    Grants(Database database, Sealer sealer, Registry registry) {
        this.database = database;
        this.sealer = sealer;
        this.registry = registry;
    }

    void add(Transaction tx, Grant grant, UUID account, @Nullable UUID session, Instant expires) {
        tx.queue(Sql.of(
                "INSERT INTO grants (txn, client_id, account, session, issuers, sealed, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?)",
                grant.txn(),
                grant.clientId(),
                account,
                session,
                grant.issuers(),
                sealer.seal(label(grant.txn()), grant.snapshot()),
                expires));
    }

    /** Uses up a code or a refresh token. Of any number of racing calls, one gets the grant. */
    Optional<Grant> redeem(Statements statements, Ticket ticket, Client client) {
        return trusted(
                statements,
                Sql.of(
                        "UPDATE grants SET generation = generation + 1 WHERE txn = ? AND client_id = ? AND generation = ? RETURNING "
                                + COLUMNS,
                        ticket.id(),
                        client.id(),
                        ticket.generation()));
    }

    /** A second use means that someone else has a copy (RFC 6749 4.1.2, RFC 9700 4.14.2). */
    void endIfUsed(Ticket ticket, Client client) {
        database.execute(Sql.of(
                "DELETE FROM grants WHERE txn = ? AND client_id = ? AND generation > ?",
                ticket.id(),
                client.id(),
                ticket.generation()));
    }

    Optional<Grant> ofAccessToken(Ticket ticket) {
        return trusted(
                database,
                Sql.of(
                        "SELECT " + COLUMNS + " FROM grants WHERE txn = ? AND revoked_up_to < ?",
                        ticket.id(),
                        ticket.generation()));
    }

    Optional<Grant> ofRefreshToken(Ticket ticket) {
        return trusted(
                database,
                Sql.of(
                        "SELECT " + COLUMNS + " FROM grants WHERE txn = ? AND generation = ?",
                        ticket.id(),
                        ticket.generation()));
    }

    void revokeAccess(Ticket ticket, Client client) {
        database.execute(Sql.of(
                "UPDATE grants SET revoked_up_to = greatest(revoked_up_to, ?) WHERE txn = ? AND client_id = ?",
                ticket.generation(),
                ticket.id(),
                client.id()));
    }

    void end(Ticket ticket, Client client) {
        database.execute(Sql.of("DELETE FROM grants WHERE txn = ? AND client_id = ?", ticket.id(), client.id()));
    }

    /** Grants with {@code offline_access} outlive their session. */
    public void endOf(Transaction tx, Sessions.Ended session) {
        tx.queue(Sql.of("DELETE FROM grants WHERE account = ? AND session = ?", session.account(), session.id()));
    }

    public void endAllOf(Transaction tx, Account account) {
        tx.queue(Sql.of("DELETE FROM grants WHERE account = ?", account.id()));
    }

    public void endRestingOn(Transaction tx, Account account, String issuer) {
        tx.queue(Sql.of("DELETE FROM grants WHERE account = ? AND ? = ANY (issuers)", account.id(), issuer));
    }

    private Optional<Grant> trusted(Statements statements, Sql sql) {
        return statements.first(sql, this::read).filter(grant -> grant.isTrustedBy(registry.rules()));
    }

    private Grant read(Row row) throws SQLException {
        UUID txn = row.uuid("txn");
        return new Grant(
                txn,
                row.text("client_id"),
                row.texts("issuers"),
                sealer.open(label(txn), row.bytes("sealed"), Grant.Snapshot.class));
    }

    private static String label(UUID txn) {
        return Labels.GRANT + txn;
    }
}
