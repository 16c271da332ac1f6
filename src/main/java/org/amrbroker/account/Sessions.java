package org.amrbroker.account;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Cursor;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.settings.Settings;
import org.amrbroker.web.SessionCookie;

/** Stores sessions. */
@Singleton
public final class Sessions {
    /** A session that has ended, and the clients that should hear of it. */
    public record Ended(UUID id, UUID account, List<String> clients) {}

    /** What an operator is shown of a session. */
    public record Summary(UUID id, Instant started, Instant expires, List<String> clients) {}

    private static final String LIVE =
            "SELECT id, account, browser, clients, coalesce(upstream_names, '{}') AS upstream_names, sealed, expires_at FROM sessions WHERE expires_at > ?";
    private static final Cursor OF_ACCOUNTS = new Cursor("sessions_of_accounts", 100);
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
                new SessionCookie(TimedIds.at(now), 0, Set.of()),
                account,
                browser,
                SessionHops.EMPTY,
                Set.of(),
                List.of(),
                now.plus(lifetime),
                Session.Status.NEW);
    }

    /** Starts its life again. */
    public Session renewed(Session session) {
        return session.until(Instant.now().plus(lifetime));
    }

    /** The cookie's session if it is live. It and its account stay locked until the transaction ends. */
    public Optional<Session> lock(Transaction tx, SessionCookie cookie) {
        return accounts.lockBySession(tx, cookie.id()).flatMap(account -> lock(tx, cookie, account));
    }

    /** The cookie's session if it is live and belongs to this account, which is locked already. */
    public Optional<Session> lock(Transaction tx, SessionCookie cookie, Account account) {
        return tx.first(
                Sql.of(LIVE + " AND account = ? AND id = ? FOR UPDATE", Instant.now(), account.id(), cookie.id()),
                row -> read(row, account, cookie));
    }

    /** An account's live sessions, oldest first. */
    public List<Summary> of(Statements database, UUID account) {
        return database.all(
                Sql.of(
                        "SELECT id, expires_at, clients FROM sessions WHERE account = ? AND expires_at > ? ORDER BY id",
                        account,
                        Instant.now()),
                row -> new Summary(
                        row.uuid("id"),
                        TimedIds.timeOf(row.uuid("id")),
                        row.time("expires_at"),
                        row.texts("clients").stream().sorted().toList()));
    }

    public List<UUID> idsOf(Statements database, UUID account) {
        return of(database, account).stream().map(Summary::id).toList();
    }

    /** The accounts of the sessions that have one of these {@link UpstreamNames}. */
    public List<UUID> accountsNamed(Statements database, List<String> names) {
        return database.all(
                Sql.of(
                        "SELECT DISTINCT account FROM sessions WHERE upstream_names IS NOT NULL AND upstream_names && ?::text[]",
                        names),
                row -> row.uuid("account"));
    }

    /** A live session with all its hops, whatever cookie a browser has. The account is locked already. */
    public Optional<Session> lock(Transaction tx, UUID id, Account account) {
        return lock(tx, SessionCookie.forAllOf(id), account);
    }

    /** Goes through the live sessions of these accounts, which are locked already. One account may have any number. */
    public void forAllOf(Transaction tx, Map<UUID, Account> owners, Consumer<List<Session>> action) {
        OF_ACCOUNTS.forEachPart(
                tx,
                Sql.of(LIVE + " AND account = ANY (?::uuid[])", Instant.now(), owners.keySet()),
                row -> read(
                        row, requireNonNull(owners.get(row.uuid("account"))), SessionCookie.forAllOf(row.uuid("id"))),
                action);
    }

    /** Takes an issuer's hops out of all the account's sessions, for good. One is read at a time, since each may be large. */
    public void withdraw(Transaction tx, Account account, String issuer) {
        idsOf(tx, account.id())
                .forEach(id -> lock(tx, id, account).ifPresent(session -> withdraw(tx, session, issuer)));
    }

    public void withdraw(Transaction tx, Session session, String issuer) {
        save(tx, session.without(issuer));
    }

    public void save(Transaction tx, Session session) {
        if (session.status() == Session.Status.STORED) {
            return;
        }
        byte[] sealed = sealer.seal(label(session.id()), session.stored());
        List<String> names = session.upstreamNames().isEmpty() ? null : session.upstreamNames();
        tx.queue(
                session.status() == Session.Status.NEW
                        ? Sql.of(
                                "INSERT INTO sessions (id, account, browser, clients, upstream_names, sealed, expires_at) VALUES (?, ?, ?, ?, ?::text[], ?, ?)",
                                session.id(),
                                session.account().id(),
                                session.browser(),
                                session.clients(),
                                names,
                                sealed,
                                session.expires())
                        : Sql.of(
                                "UPDATE sessions SET clients = ?, upstream_names = ?::text[], sealed = ?, expires_at = ? WHERE id = ?",
                                session.clients(),
                                names,
                                sealed,
                                session.expires(),
                                session.id()));
    }

    /** Ends a session, and any twin that racing tabs gave the same person in the same browser. */
    public List<Ended> endInBrowser(Transaction tx, UUID id, List<String> browser) {
        return tx.all(
                Sql.of(
                        "DELETE FROM sessions WHERE account = (SELECT account FROM sessions WHERE id = ?) AND (browser = ANY (?) OR browser = (SELECT browser FROM sessions WHERE id = ?))"
                                + RETURNING,
                        id,
                        browser,
                        id),
                Sessions::ended);
    }

    public List<Ended> end(Transaction tx, List<UUID> ids) {
        return tx.all(Sql.of("DELETE FROM sessions WHERE id = ANY (?::uuid[])" + RETURNING, ids), Sessions::ended);
    }

    public List<Ended> end(Transaction tx, Account account, UUID id) {
        return tx.all(
                Sql.of("DELETE FROM sessions WHERE account = ? AND id = ?" + RETURNING, account.id(), id),
                Sessions::ended);
    }

    public List<Ended> endAll(Transaction tx, Account account) {
        return tx.all(Sql.of("DELETE FROM sessions WHERE account = ?" + RETURNING, account.id()), Sessions::ended);
    }

    private Session read(Row row, Account account, SessionCookie cookie) throws SQLException {
        return new Session(
                cookie,
                account,
                row.text("browser"),
                sealer.open(label(cookie.id()), row.bytes("sealed"), SessionHops.class),
                Set.copyOf(row.texts("clients")),
                row.texts("upstream_names"),
                row.time("expires_at"),
                Session.Status.STORED);
    }

    private static Ended ended(Row row) throws SQLException {
        return new Ended(row.uuid("id"), row.uuid("account"), row.texts("clients"));
    }

    private static String label(UUID id) {
        return Labels.SESSION + id;
    }
}
