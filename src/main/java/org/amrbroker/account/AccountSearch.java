package org.amrbroker.account;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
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

    private static final Pattern ID_OR_END =
            Pattern.compile("(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})|(?:^|…|\\.{3})(\\p{XDigit}{8})$");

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

    /** Whoever an operator may mean by an address, a subject, words of a name, an id, or the end of one as the console shows it. */
    public List<Account> matching(String typed) {
        String text = Text.unpadded(typed).replaceAll("^[\"'<]+|[\"'>,;]+$", "");
        Matcher id = ID_OR_END.matcher(text.toLowerCase(Locale.ROOT));
        List<Account> exact = Stream.of(
                        id.find()
                                ? where(
                                        id.group(1) == null
                                                ? Sql.of("names IS NOT NULL AND right(id::text, 8) = ?", id.group(2))
                                                : Sql.of("id = ?::uuid", id.group(1)))
                                : List.<Account>of(),
                        find(text.replaceFirst("(?s).*<|^mailto:", ""), null, null),
                        find(null, text, null))
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<String> words = accounts.nameHashes(text);
        return exact.isEmpty() && !words.isEmpty() ? where(Sql.of("names @> ?::text[]", words)) : exact;
    }

    /** The live sessions of the accounts that have this identity issuer. */
    public long sessionsAt(String issuer) {
        return database.first(
                        Sql.of(
                                "SELECT count(*) FROM sessions JOIN accounts a ON a.id = account WHERE issuer = ? AND expires_at > ?",
                                issuer,
                                Instant.now()),
                        row -> row.number("count"))
                .orElseThrow();
    }

    /** Hashes the addresses and names of accounts that release 1.0 made. Gives their number. */
    public int indexAddresses(Transaction tx, int limit) {
        List<Sql> updates =
                tx.all(Sql.of(Accounts.SELECT + "email IS NULL LIMIT ? FOR UPDATE SKIP LOCKED", limit), row -> {
                    Account account = accounts.read(row);
                    return Sql.of(
                            "(?::uuid, ?, ?::text[])",
                            account.id(),
                            accounts.emailHash(account.claims()),
                            accounts.nameHashes(account.claims()));
                });
        return updates.isEmpty()
                ? 0
                : tx.execute(Sql.join(
                        " ",
                        List.of(
                                Sql.of("UPDATE accounts SET email = hash, names = words FROM (VALUES"),
                                Sql.join(", ", updates),
                                Sql.of(") AS found (account, hash, words) WHERE id = account"))));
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
                SELECT min(iss) AS iss FROM accounts WHERE issuer COLLATE "C" = ?
                UNION ALL
                SELECT (SELECT min(iss) FROM accounts WHERE issuer COLLATE "C" = ? AND iss > found.iss) FROM found WHERE iss IS NOT NULL)
            SELECT iss FROM found WHERE iss <> ALL (?) LIMIT 10""", issuer.id(), issuer.id(), issuer.namespaces());
        return database.all(sql, row -> row.text("iss"));
    }

    /** With no LIMIT in sight, the planner uses the index however many it expects to match. */
    private List<Account> where(Sql condition) {
        return database.all(
                Sql.join(
                        " ",
                        List.of(
                                Sql.of("WITH found AS MATERIALIZED (" + Accounts.SELECT),
                                condition,
                                Sql.of(") SELECT * FROM found LIMIT ?", MOST_FOUND))),
                accounts::read);
    }
}
