package org.amrbroker.account;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.ClaimMapper;
import org.amrbroker.core.person.Profile;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Sealer;
import org.amrbroker.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Stores accounts. Each method that takes a transaction locks the account, so changes to one person come one after another. */
@Singleton
public final class Accounts {
    /** What {@link #read} needs, of a table that is called {@code a}. */
    public static final String COLUMNS = "a.id, a.issuer, a.iss, a.sub, a.sealed, a.links, a.block";

    private static final int MAX_WORDS = 12;
    private static final int WORD_HASH_LENGTH = 11;

    static final String SELECT = "SELECT " + COLUMNS + " FROM accounts a WHERE ";

    private final Sealer sealer;
    private final KeyedHashes hashes;
    private final Registry registry;

    Accounts(Sealer sealer, KeyedHashes hashes, Registry registry) {
        this.sealer = sealer;
        this.hashes = hashes;
        this.registry = registry;
    }

    /** The account of a subject of an identity issuer. One that was made under a former issuer moves to the current one. */
    public Optional<Account> lock(Transaction tx, Issuer issuer, String sub) {
        Optional<Account> known = issuer.namespaces().stream()
                .flatMap(iss -> tx
                        .first(
                                Sql.of(SELECT + "sub = ? AND issuer = ? AND iss = ? FOR UPDATE", sub, issuer.id(), iss),
                                this::read)
                        .stream())
                .findFirst();
        known.filter(account -> !account.subject().iss().equals(issuer.namespace()))
                .ifPresent(account ->
                        tx.queue(Sql.of("UPDATE accounts SET iss = ? WHERE id = ?", issuer.namespace(), account.id())));
        return known;
    }

    /** Makes an account, unless its id or its subject is taken. Either way, gives the subject's account if it has one. */
    public Optional<Account> add(Transaction tx, UUID id, Issuer issuer, String sub, Profile profile) {
        ObjectNode claims = ClaimMapper.claims(profile, issuer.people());
        tx.queue(Sql.of(
                "INSERT INTO accounts (id, issuer, iss, sub, sealed, email, names) VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                id,
                issuer.id(),
                issuer.namespace(),
                sub,
                sealer.seal(label(id), StoredProfile.of(profile)),
                emailHash(claims),
                nameHashes(claims)));
        return lock(tx, issuer, sub);
    }

    public Optional<Account> find(Statements database, UUID id) {
        return database.first(Sql.of(SELECT + "id = ?", id), this::read);
    }

    public Optional<Account> lock(Transaction tx, UUID id) {
        return tx.first(Sql.of(SELECT + "id = ? FOR UPDATE", id), this::read);
    }

    /** In one order, so that two such calls cannot deadlock. */
    public List<Account> lockAll(Transaction tx, List<UUID> ids) {
        return tx.all(Sql.of(SELECT + "id = ANY (?::uuid[]) ORDER BY id FOR UPDATE", ids), this::read);
    }

    public Optional<Account> findBySession(Statements database, UUID session) {
        return database.first(Sql.of(SELECT + "id = (SELECT account FROM sessions WHERE id = ?)", session), this::read);
    }

    public Optional<Account> lockBySession(Transaction tx, UUID session) {
        return tx.first(
                Sql.of(SELECT + "id = (SELECT account FROM sessions WHERE id = ?) FOR UPDATE", session), this::read);
    }

    public Account withProfile(Transaction tx, Account account, Profile profile) {
        Account updated = account.with(profile);
        ObjectNode stored = StoredProfile.of(profile);
        // As text, because a number's node type does not survive storage.
        if (!StoredProfile.of(account.profile()).toString().equals(stored.toString())) {
            tx.queue(Sql.of(
                    "UPDATE accounts SET sealed = ?, email = ?, names = ? WHERE id = ?",
                    sealer.seal(label(account.id()), stored),
                    emailHash(updated.claims()),
                    nameHashes(updated.claims()),
                    account.id()));
        }
        return updated;
    }

    public Account link(Transaction tx, Account account, String issuer, Account.Link link) {
        ObjectNode part = link(issuer, link.subject());
        part.withObjectProperty(issuer)
                .put("created_at", Objects.toString(link.created(), null))
                .put("txn", Objects.toString(link.txn(), null));
        tx.queue(Sql.of("UPDATE accounts SET links = links || ?::jsonb WHERE id = ?", part, account.id()));
        return account.linkedTo(issuer, link);
    }

    public void unlink(Transaction tx, List<UUID> accounts, String issuer) {
        tx.queue(Sql.of("UPDATE accounts SET links = links - ?::text WHERE id = ANY (?::uuid[])", issuer, accounts));
    }

    /** With no reason, the block is lifted. */
    public void block(Transaction tx, Account account, @Nullable String reason) {
        tx.queue(Sql.of("UPDATE accounts SET block = ? WHERE id = ?", reason, account.id()));
    }

    public void delete(Transaction tx, Account account) {
        tx.queue(Sql.of("DELETE FROM accounts WHERE id = ?", account.id()));
    }

    public Account read(Row row) throws SQLException {
        UUID id = row.uuid("id");
        String issuer = row.text("issuer");
        Map<String, Account.Link> links = new TreeMap<>();
        row.json("links")
                .forEachEntry((other, link) -> links.put(
                        other,
                        new Account.Link(
                                new Account.Subject(
                                        link.path("iss").asText(),
                                        link.path("sub").asText()),
                                link.hasNonNull("created_at")
                                        ? Instant.parse(link.path("created_at").asText())
                                        : null,
                                link.hasNonNull("txn")
                                        ? UUID.fromString(link.path("txn").asText())
                                        : null)));
        return new Account(
                id,
                issuer,
                new Account.Subject(row.text("iss"), row.text("sub")),
                StoredProfile.read(sealer.open(label(id), row.bytes("sealed"), ObjectNode.class)),
                registry.rules().issuer(issuer).map(Issuer::people).orElse(People.PLAIN),
                links,
                row.optionalText("block"));
    }

    /** A part of the column {@code links}. */
    static ObjectNode link(String issuer, Account.Subject subject) {
        ObjectNode link = Json.object();
        link.putObject(issuer).put("iss", subject.iss()).put("sub", subject.sub());
        return link;
    }

    String emailHash(JsonNode claims) {
        return Optional.ofNullable(Json.text(claims, "email"))
                .map(this::emailHash)
                .orElse("");
    }

    String emailHash(String address) {
        return hashes.of(Purposes.EMAIL, Emails.withoutAsciiCase(address));
    }

    List<String> nameHashes(JsonNode claims) {
        return nameHashes(Stream.of("name", "given_name", "family_name", "preferred_username")
                .map(name -> claims.path(name).asText())
                .collect(joining(" ")));
    }

    /** One for each word, without its case and accents. */
    List<String> nameHashes(String name) {
        String plain = Normalizer.normalize(Text.start(name), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return Text.words(plain.replaceAll("[^\\p{L}\\p{N}]", " ")).stream()
                .limit(MAX_WORDS)
                .map(word -> hashes.of(Purposes.NAME, word).substring(0, WORD_HASH_LENGTH))
                .toList();
    }

    private static String label(UUID id) {
        return Labels.ACCOUNT + id;
    }
}
