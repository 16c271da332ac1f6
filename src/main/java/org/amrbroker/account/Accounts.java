package org.amrbroker.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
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

    private final Sealer sealer;

    Accounts(Sealer sealer) {
        this.sealer = sealer;
    }

    /** The account of someone who has just signed in at an identity issuer, made if it is new. */
    public Account enter(Transaction tx, String issuer, Account.Subject subject, ObjectNode profile) {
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
                    sealer.seal(label(id), profile)));
            known = tx.first(lookup, this::read);
        }
        return withProfile(tx, known.get(), profile);
    }

    public Optional<Account> find(Statements database, UUID id) {
        return database.first(Sql.of(SELECT + "id = ?", id), this::read);
    }

    public Optional<Account> lock(Transaction tx, UUID id) {
        return tx.first(Sql.of(SELECT + "id = ? FOR UPDATE", id), this::read);
    }

    Optional<Account> lockBySession(Transaction tx, UUID session) {
        return tx.first(
                Sql.of(SELECT + "id = (SELECT account FROM sessions WHERE id = ?) FOR UPDATE", session), this::read);
    }

    public Account withProfile(Transaction tx, Account account, ObjectNode profile) {
        // As text, because a number's node type does not survive storage.
        if (!account.profile().toString().equals(profile.toString())) {
            tx.queue(Sql.of(
                    "UPDATE accounts SET sealed = ? WHERE id = ?",
                    sealer.seal(label(account.id()), profile),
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

    private Account read(Row row) throws SQLException {
        UUID id = row.uuid("id");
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
                sealer.open(label(id), row.bytes("sealed"), ObjectNode.class),
                links);
    }

    private static String label(UUID id) {
        return Labels.ACCOUNT + id;
    }
}
