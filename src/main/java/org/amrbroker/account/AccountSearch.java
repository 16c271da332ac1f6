package org.amrbroker.account;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.jspecify.annotations.Nullable;

/** Finds accounts by something other than their id. An address is found by its keyed hash. */
@Singleton
public final class AccountSearch {
    private static final int MOST_FOUND = 100;

    private static final int INDEXED_AT_ONCE = 1000;

    private final Database database;
    private final Accounts accounts;

    AccountSearch(Database database, Accounts accounts) {
        this.database = database;
        this.accounts = accounts;
    }

    /** Newest first. What is {@code null} matches anything, but the address or the subject must be given. */
    public List<Account> find(@Nullable String email, @Nullable String sub, @Nullable String issuer) {
        List<Sql> conditions = new ArrayList<>();
        if (email != null) {
            // Just after an upgrade, housekeeping may not have come to it yet.
            database.run(tx -> indexAddresses(tx, INDEXED_AT_ONCE));
            conditions.add(Sql.of("email = ?", accounts.emailHash(email)));
        }
        Optional.ofNullable(sub).ifPresent(given -> conditions.add(Sql.of("sub = ?", given)));
        Optional.ofNullable(issuer).ifPresent(given -> conditions.add(Sql.of("issuer = ?", given)));
        return database.all(
                Sql.join(
                        " ",
                        List.of(
                                Sql.of(Accounts.SELECT),
                                Sql.join(" AND ", conditions),
                                Sql.of("ORDER BY created_at DESC LIMIT ?", MOST_FOUND))),
                accounts::read);
    }

    /** Hashes the addresses of accounts that release 1.0 made. Gives their number. */
    public int indexAddresses(Transaction tx, int limit) {
        List<Sql> updates =
                tx.all(Sql.of(Accounts.SELECT + "email IS NULL LIMIT ? FOR UPDATE SKIP LOCKED", limit), row -> {
                    Account account = accounts.read(row);
                    return Sql.of("(?::uuid, ?)", account.id(), accounts.emailHash(account.claims()));
                });
        return updates.isEmpty()
                ? 0
                : tx.execute(Sql.join(
                        " ",
                        List.of(
                                Sql.of("UPDATE accounts SET email = hash FROM (VALUES"),
                                Sql.join(", ", updates),
                                Sql.of(") AS found (account, hash) WHERE id = account"))));
    }

    /** What to call each of these people: a name, else an address, else the subject. */
    public Map<UUID, String> names(Collection<UUID> ids) {
        return database
                .all(Sql.of(Accounts.SELECT + "id = ANY (?::uuid[])", ids), row -> {
                    Account account = accounts.read(row);
                    return Map.entry(account.id(), nameOf(account));
                })
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public static String nameOf(Account account) {
        ObjectNode claims = account.claims();
        return Stream.of("name", "email", "preferred_username")
                .flatMap(name -> Stream.ofNullable(Json.text(claims, name)))
                .findFirst()
                .orElse(account.subject().sub());
    }

    /** The accounts that are this subject at the issuer, as their own or by a link. */
    public List<UUID> knownAt(Issuer issuer, String sub) {
        List<Sql> ways = new ArrayList<>(List.of(Sql.of(
                "SELECT id FROM accounts WHERE sub = ? AND issuer = ? AND iss = ANY (?)",
                sub,
                issuer.id(),
                issuer.namespaces())));
        issuer.namespaces()
                .forEach(iss -> ways.add(Sql.of(
                        "SELECT id FROM accounts WHERE links <> '{}' AND links @> ?::jsonb",
                        Accounts.link(issuer.id(), new Account.Subject(iss, sub)))));
        return database.all(Sql.join(" UNION ", ways), row -> row.uuid("id"));
    }

    /** Whether some account has a link at the issuer as it is now. */
    public boolean anyLinkedTo(Issuer issuer) {
        return database.first(
                        Sql.of(
                                "SELECT 1 FROM accounts WHERE links <> '{}' AND links -> ? ->> 'iss' = ANY (?) LIMIT 1",
                                issuer.id(),
                                issuer.namespaces()),
                        row -> true)
                .isPresent();
    }

    /** The values of {@code iss} that accounts of the issuer have, and that it no longer names. It skips through the index from one to the next. */
    public List<String> otherIssOf(Issuer issuer) {
        Sql sql = Sql.of("""
            WITH RECURSIVE found AS (
                SELECT min(iss) AS iss FROM accounts WHERE issuer = ?
                UNION ALL
                SELECT (SELECT min(iss) FROM accounts WHERE issuer = ? AND iss > found.iss) FROM found WHERE iss IS NOT NULL)
            SELECT iss FROM found WHERE iss <> ALL (?) LIMIT 10""", issuer.id(), issuer.id(), issuer.namespaces());
        return database.all(sql, row -> row.text("iss"));
    }
}
