package org.amrbroker.account;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.settings.Settings;

/** Stores sessions. */
@Singleton
public final class Sessions {
    /** A session that has ended, and the clients that should hear of it. */
    public record Ended(UUID id, UUID account, List<String> clients) {}

    private static final String RETURNING = " RETURNING id, account, clients";

    private final Accounts accounts;
    private final Sealer sealer;
    private final Duration lifetime;

    Sessions(Accounts accounts, Sealer sealer, Settings settings) {
        this.accounts = accounts;
        this.sealer = sealer;
        lifetime = settings.sessionLifetime();
    }

    /** A session with no hop yet. It is stored by {@link #save}. */
    public Session start(Account account, String browser) {
        Instant now = Instant.now();
        return new Session(
                TimedIds.at(now),
                account,
                browser,
                Session.Memory.EMPTY,
                Set.of(),
                now.plus(lifetime),
                Session.Status.NEW);
    }

    /** The session if it is live. It and its account stay locked until the transaction ends. */
    public Optional<Session> lock(Transaction tx, UUID id) {
        return accounts.lockBySession(tx, id).flatMap(account -> lock(tx, id, account));
    }

    /** The session if it is live and belongs to this account, which is locked already. */
    public Optional<Session> lock(Transaction tx, UUID id, Account account) {
        return tx.first(
                Sql.of(
                        "SELECT browser, clients, sealed, expires_at FROM sessions WHERE id = ? AND account = ? AND expires_at > ? FOR UPDATE",
                        id,
                        account.id(),
                        Instant.now()),
                row -> new Session(
                        id,
                        account,
                        row.text("browser"),
                        sealer.open(label(id), row.bytes("sealed"), Session.Memory.class),
                        Set.copyOf(row.texts("clients")),
                        row.time("expires_at"),
                        Session.Status.STORED));
    }

    public void save(Transaction tx, Session session) {
        if (session.status() == Session.Status.STORED) {
            return;
        }
        byte[] sealed = sealer.seal(label(session.id()), session.memory());
        tx.queue(
                session.status() == Session.Status.NEW
                        ? Sql.of(
                                "INSERT INTO sessions (id, account, browser, clients, sealed, expires_at) VALUES (?, ?, ?, ?, ?, ?)",
                                session.id(),
                                session.account().id(),
                                session.browser(),
                                session.clients(),
                                sealed,
                                session.expires())
                        : Sql.of(
                                "UPDATE sessions SET clients = ?, sealed = ? WHERE id = ?",
                                session.clients(),
                                sealed,
                                session.id()));
    }

    /** Ends a session, and any twin that racing tabs gave the same person in the same browser. */
    public List<Ended> endInBrowser(Transaction tx, UUID id, List<String> browser) {
        return tx.all(
                Sql.of(
                        "DELETE FROM sessions WHERE account = (SELECT account FROM sessions WHERE id = ?) AND (id = ? OR browser = ANY (?))"
                                + RETURNING,
                        id,
                        id,
                        browser),
                Sessions::ended);
    }

    public List<Ended> endAll(Transaction tx, Account account) {
        return tx.all(Sql.of("DELETE FROM sessions WHERE account = ?" + RETURNING, account.id()), Sessions::ended);
    }

    private static Ended ended(Row row) throws SQLException {
        return new Ended(row.uuid("id"), row.uuid("account"), row.texts("clients"));
    }

    private static String label(UUID id) {
        return Labels.SESSION + id;
    }
}
