package org.amrbroker.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Profile;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;

/** Stores accounts. Each method that takes a transaction locks the account, so changes to one person take turns. */
@Singleton
public final class Accounts {
    private static final String SELECT = "SELECT id, issuer, iss, sub, sealed, links FROM accounts WHERE ";

    /** The member of a stored profile that lists the claims from the ID Token. Release 1.0 had none. */
    private static final String FROM_TOKEN = "_from_token";

    private final Sealer sealer;

    Accounts(Sealer sealer) {
        this.sealer = sealer;
    }

    /** The account of someone who has just signed in at an identity issuer, made with this profile if it is new. */
    public Account enter(Transaction tx, String issuer, Account.Subject subject, Profile profile) {
        Sql lookup =
                Sql.of(SELECT + "sub = ? AND issuer = ? AND iss = ? FOR UPDATE", subject.sub(), issuer, subject.iss());
        Optional<Account> known = tx.first(lookup, this::read);
        while (known.isEmpty()) {
            UUID id = UUID.randomUUID();
            tx.execute(Sql.of(
                    "INSERT INTO accounts (id, issuer, iss, sub, sealed) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                    id,
                    issuer,
                    subject.iss(),
                    subject.sub(),
                    sealer.seal(label(id), stored(profile))));
            known = tx.first(lookup, this::read);
        }
        return known.get();
    }

    public Optional<Account> find(Statements database, UUID id) {
        return database.first(Sql.of(SELECT + "id = ?", id), this::read);
    }

    public Optional<Account> lock(Transaction tx, UUID id) {
        return tx.first(Sql.of(SELECT + "id = ? FOR UPDATE", id), this::read);
    }

    public Optional<Account> lockBySession(Transaction tx, UUID session) {
        return tx.first(
                Sql.of(SELECT + "id = (SELECT account FROM sessions WHERE id = ?) FOR UPDATE", session), this::read);
    }

    public Account withProfile(Transaction tx, Account account, Profile profile) {
        // As text, because a number's node type does not survive storage.
        if (!stored(account.profile()).toString().equals(stored(profile).toString())) {
            tx.queue(Sql.of(
                    "UPDATE accounts SET sealed = ? WHERE id = ?",
                    sealer.seal(label(account.id()), stored(profile)),
                    account.id()));
        }
        return new Account(account.id(), account.issuer(), account.subject(), profile, account.links());
    }

    public Account link(Transaction tx, Account account, Issuer issuer, String sub) {
        ObjectNode link = Json.object();
        link.putObject(issuer.id()).put("iss", issuer.iss()).put("sub", sub);
        tx.queue(Sql.of("UPDATE accounts SET links = links || ?::jsonb WHERE id = ?", link, account.id()));
        return account.linkedTo(issuer, sub);
    }

    public void unlink(Transaction tx, Account account, String issuer) {
        tx.queue(Sql.of("UPDATE accounts SET links = links - ?::text WHERE id = ?", issuer, account.id()));
    }

    public void delete(Transaction tx, Account account) {
        tx.queue(Sql.of("DELETE FROM accounts WHERE id = ?", account.id()));
    }

    /** Whether some account has a link at the issuer as it is now. */
    public boolean anyLinkedTo(Statements database, Issuer issuer) {
        return database.first(
                        Sql.of(
                                "SELECT 1 FROM accounts WHERE links -> ? ->> 'iss' = ? LIMIT 1",
                                issuer.id(),
                                issuer.iss()),
                        row -> true)
                .isPresent();
    }

    /** The earlier values of an issuer's {@code iss} that accounts still have. It skips through the index from one to the next. */
    public List<String> otherIssOf(Statements database, Issuer issuer) {
        Sql sql = Sql.of("""
            WITH RECURSIVE found AS (
              SELECT min(iss) AS iss FROM accounts WHERE issuer = ?
              UNION ALL
              SELECT (SELECT min(iss) FROM accounts WHERE issuer = ? AND iss > found.iss) FROM found WHERE iss IS NOT NULL)
            SELECT iss FROM found WHERE iss <> ? LIMIT 10""", issuer.id(), issuer.id(), issuer.iss());
        return database.all(sql, row -> row.text("iss"));
    }

    private static ObjectNode stored(Profile profile) {
        return profile.claims().deepCopy().set(FROM_TOKEN, Json.array(new TreeSet<>(profile.fromToken())));
    }

    private Account read(Row row) throws SQLException {
        UUID id = row.uuid("id");
        ObjectNode claims = sealer.open(label(id), row.bytes("sealed"), ObjectNode.class);
        Set<String> fromToken = Set.copyOf(Json.texts(claims.path(FROM_TOKEN)));
        Map<String, Account.Subject> links = new TreeMap<>();
        row.json("links")
                .forEachEntry((issuer, link) -> links.put(
                        issuer,
                        new Account.Subject(
                                link.path("iss").asText(), link.path("sub").asText())));
        return new Account(
                id,
                row.text("issuer"),
                new Account.Subject(row.text("iss"), row.text("sub")),
                new Profile(claims.without(FROM_TOKEN), fromToken),
                links);
    }

    private static String label(UUID id) {
        return Labels.ACCOUNT + id;
    }
}
