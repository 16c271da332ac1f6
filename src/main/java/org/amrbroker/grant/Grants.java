package org.amrbroker.grant;

import static java.util.Objects.requireNonNullElse;
import static org.amrbroker.oauth.OAuthError.Code.TEMPORARILY_UNAVAILABLE;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.database.Cursor;
import org.amrbroker.database.Database;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.Ticket;
import org.amrbroker.registry.Registry;

/** Stores grants. A generation counts the redemptions: the code is number 0, and each refresh token the next. */
@Singleton
public final class Grants {
    private static final String COLUMNS =
            "txn, client_id, account, coalesce(session, offline_session) AS session, issuers, sealed AS snapshot";

    /** Adds the account and its last check to the rows of a statement about grants, so that one query gives all. */
    private static final String IN_USE =
            "WITH g AS (%s) SELECT g.*, u.checked_at, u.renewable, " + Accounts.COLUMNS + """
             FROM g LEFT JOIN accounts a ON a.id = g.account
            LEFT JOIN upstream_sessions u ON (u.account, u.session, u.issuer, u.iss) = (a.id, g.session, a.issuer, a.iss)""";

    private static final String OF_TXN = "SELECT " + COLUMNS + " FROM grants WHERE txn = ?";
    private static final String OF_ACCESS_TOKEN = IN_USE.formatted(OF_TXN + " AND revoked_up_to < ?");
    private static final String OF_REFRESH_TOKEN = IN_USE.formatted(OF_TXN + " AND ? = ANY (unused || generation)");

    /** The newest generation works once, as does each unused one. The one redeemed last works again while it is reusable. */
    private static final String REDEEM = IN_USE.formatted("""
        UPDATE grants SET
          generation = generation + 1,
          unused = CASE WHEN generation = given THEN unused ELSE array_remove(unused[cardinality(unused) - 99:], given) || generation END,
          reusable = CASE WHEN until IS NOT NULL THEN given END,
          reusable_until = CASE WHEN reusable = given THEN reusable_until ELSE until END
        FROM (VALUES (?::integer, ?::timestamptz, ?::timestamptz)) AS ticket (given, now, until)
        WHERE txn = ? AND client_id = ?
          AND (generation = given OR given = ANY (unused) OR (reusable = given AND reusable_until > now))
        RETURNING generation,\s""" + COLUMNS);

    /** For a refresh token that does not rotate. Its access tokens still get generations of their own. */
    private static final String REDEEM_AND_KEEP = IN_USE.formatted("""
            UPDATE grants SET generation = generation + 1, unused = ARRAY[?::integer]
            WHERE txn = ? AND client_id = ? AND ? = ANY (unused || generation)
            RETURNING generation,\s""" + COLUMNS);

    private static final Cursor MATCHING = new Cursor("matching_grants", 100);

    /** A grant, and the generation of the tokens that its redemption gives. */
    record Redeemed(GrantInUse used, int next) {}

    private final Database database;
    private final Sealer sealer;
    private final Registry registry;

    private final Accounts accounts;

    Grants(Database database, Sealer sealer, Registry registry, Accounts accounts) {
        this.accounts = accounts;
        this.database = database;
        this.sealer = sealer;
        this.registry = registry;
    }

    /** An offline grant's session has a column of its own, which no logout looks at. */
    void add(Transaction tx, Grant grant, Instant expires) {
        tx.queue(Sql.of(
                "INSERT INTO grants (txn, client_id, account, session, offline_session, issuers, sealed, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                grant.txn(),
                grant.clientId(),
                grant.account(),
                grant.isOffline() ? null : grant.session(),
                grant.isOffline() ? grant.session() : null,
                grant.issuers(),
                sealer.seal(label(grant.txn()), grant.snapshot()),
                expires));
    }

    /** A grant that is about no person, and has been redeemed by being made. */
    void addRedeemed(Grant grant, Instant expires) {
        database.execute(Sql.of(
                "INSERT INTO grants (txn, client_id, issuers, generation, sealed, expires_at) VALUES (?, ?, '{}', 1, ?, ?)",
                grant.txn(),
                grant.clientId(),
                sealer.seal(label(grant.txn()), grant.snapshot()),
                expires));
    }

    /** Uses up a code or a refresh token. Of any number of racing calls, one gets the grant. */
    Optional<Redeemed> redeem(Statements statements, Ticket ticket, Client client, Duration reuse) {
        Rules rules = registry.rules();
        if (!rules.unreadable().equals(Rules.Unreadable.NONE)) {
            // This throws before the ticket is used up, if the grant rests on such a rule.
            statements
                    .first(Sql.of(IN_USE.formatted(OF_TXN), ticket.id()), this::inUse)
                    .ifPresent(used -> isGood(used, rules));
        }
        return statements
                .first(
                        client.rights().fapi2() && ticket.generation() > 0
                                ? Sql.of(
                                        REDEEM_AND_KEEP,
                                        ticket.generation(),
                                        ticket.id(),
                                        client.id(),
                                        ticket.generation())
                                : redemption(ticket, client.id(), reuse),
                        row -> new Redeemed(inUse(row), (int) row.number("generation")))
                .filter(redeemed -> isGood(redeemed.used(), rules));
    }

    static Sql redemption(Ticket ticket, String clientId, Duration reuse) {
        Instant now = Instant.now();
        return Sql.of(REDEEM, ticket.generation(), now, reuse.isZero() ? null : now.plus(reuse), ticket.id(), clientId);
    }

    /** A second use means that someone else has a copy (RFC 6749 4.1.2, RFC 9700 4.14.2). */
    void endIfUsed(Ticket ticket, Client client) {
        database.execute(Sql.of(
                "DELETE FROM grants WHERE txn = ? AND client_id = ? AND generation > ?",
                ticket.id(),
                client.id(),
                ticket.generation()));
    }

    Optional<GrantInUse> ofAccessToken(Ticket ticket) {
        return database.first(Sql.of(OF_ACCESS_TOKEN, ticket.id(), ticket.generation()), this::inUse)
                .filter(this::isGood);
    }

    /** Whatever its standing. */
    Optional<GrantInUse> ofRefreshToken(Ticket ticket) {
        return database.first(Sql.of(OF_REFRESH_TOKEN, ticket.id(), ticket.generation()), this::inUse);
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

    /** How many live ones rest on the issuer. It reads the whole table. */
    public long restingOn(String issuer) {
        return database.first(
                        Sql.of(
                                "SELECT count(*) FROM grants WHERE ? = ANY (issuers) AND expires_at > ?",
                                issuer,
                                Instant.now()),
                        row -> row.number("count"))
                .orElseThrow();
    }

    /** The grants that a condition matches, whatever their standing. */
    List<Grant> where(Statements statements, Sql condition) {
        return statements.all(matching(condition), this::read);
    }

    /** The same, for any number of them. */
    void forAllWhere(Transaction tx, Sql condition, Consumer<List<Grant>> action) {
        MATCHING.forEachPart(tx, matching(condition), this::read, action);
    }

    private static Sql matching(Sql condition) {
        return Sql.join(" ", List.of(Sql.of("SELECT " + COLUMNS + " FROM grants WHERE"), condition));
    }

    boolean isGood(GrantInUse used) {
        return isGood(used, registry.rules());
    }

    /** Rows are deleted when trust is withdrawn. This also stops one that another replica wrote at that moment. */
    private static boolean isGood(GrantInUse used, Rules rules) {
        Standing standing = Standing.of(used, rules);
        if (standing == Standing.UNKNOWN) {
            throw TEMPORARILY_UNAVAILABLE.because("this replica cannot read a rule that the grant rests on");
        }
        return standing == Standing.GOOD;
    }

    private GrantInUse inUse(Row row) throws SQLException {
        Grant grant = read(row);
        return new GrantInUse(
                grant,
                row.optionalUuid("id") == null ? null : accounts.read(row),
                row.optionalText("checked_at") == null
                        ? UpstreamSessions.Check.neverAfter(requireNonNullElse(grant.session(), grant.txn()))
                        : UpstreamSessions.Check.read(row));
    }

    private Grant read(Row row) throws SQLException {
        UUID txn = row.uuid("txn");
        return new Grant(
                txn,
                row.text("client_id"),
                row.optionalUuid("account"),
                row.optionalUuid("session"),
                row.texts("issuers"),
                sealer.open(label(txn), row.bytes("snapshot"), Grant.Snapshot.class));
    }

    private static String label(UUID txn) {
        return Labels.GRANT + txn;
    }
}
