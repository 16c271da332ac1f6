package org.amrbroker.keys;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.database.Database;
import org.amrbroker.database.EntityTransactions;
import org.amrbroker.database.Revisions;
import org.amrbroker.database.Sql;
import org.amrbroker.settings.Settings;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;

/** Makes, stores and loads the signing keys: one for each algorithm at a time. */
@Singleton
final class SigningKeyStore {
    private final Settings settings;
    private final Revisions revisions;
    private final Sealer sealer;
    private final Database database;
    private final EntityTransactions transactions;

    SigningKeyStore(
            Settings settings, Revisions revisions, Sealer sealer, Database database, EntityTransactions transactions) {
        this.transactions = transactions;
        this.database = database;
        this.settings = settings;
        this.revisions = revisions;
        this.sealer = sealer;
    }

    /** Oldest first. */
    List<SigningKey> load() {
        return transactions.call(SigningKeyEntity::oldestFirst).stream()
                .map(row -> new SigningKey(
                        row.algorithm,
                        SigningKey.read(sealer.open(label(row.id), row.sealed, String.class)),
                        row.activeFrom,
                        requireNonNullElse(row.activeUntil, Instant.MAX)))
                .toList();
    }

    /** The public halves of the keys that have been deleted. They are sealed, so that nobody can add one in the database. */
    List<PublicJsonWebKey> retired() {
        return database.all(
                Sql.of("SELECT id, sealed FROM retired_keys ORDER BY active_until"),
                row -> SigningKey.read(
                        sealer.open(Labels.RETIRED_KEY + row.text("id"), row.bytes("sealed"), String.class)));
    }

    /** Adds new keys unless some are active from {@code cutoff} or later, so that racing replicas add one set. */
    void addUnlessNewerThan(Instant cutoff) {
        transactions.run(() -> {
            long revision = revisions.lock(Revisions.Topic.KEYS);
            List<SigningKeyEntity> stored = SigningKeyEntity.oldestFirst();
            if (stored.stream().allMatch(row -> row.activeFrom.isBefore(cutoff))) {
                Instant now = Instant.now();
                Instant activeFrom = stored.isEmpty() ? now : now.plus(settings.keyActivationDelay());
                stored.forEach(row -> retire(row, activeFrom, now));
                Arrays.stream(SigningAlgorithm.values()).forEach(algorithm -> add(algorithm, activeFrom));
                revisions.set(Revisions.Topic.KEYS, revision + 1);
            }
        });
    }

    /** A retired key is kept for as long as a client may hold one of its tokens as an {@code id_token_hint}. */
    private void retire(SigningKeyEntity row, Instant successorActive, Instant now) {
        if (row.activeUntil == null || row.activeUntil.isAfter(successorActive)) {
            row.activeUntil = successorActive;
        } else if (row.activeUntil
                .plus(settings.offlineLifetime())
                .plus(settings.sessionLifetime())
                .plus(Duration.ofDays(1))
                .isBefore(now)) {
            String publicHalf = SigningKey.read(sealer.open(label(row.id), row.sealed, String.class))
                    .toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY);
            database.execute(Sql.of(
                    "INSERT INTO retired_keys (id, sealed, active_until) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                    row.id,
                    sealer.seal(Labels.RETIRED_KEY + row.id, publicHalf),
                    row.activeUntil));
            row.delete();
        }
    }

    private void add(SigningAlgorithm algorithm, Instant activeFrom) {
        PublicJsonWebKey jwk = SigningKey.generate(algorithm);
        SigningKeyEntity row = new SigningKeyEntity();
        row.id = jwk.getKeyId();
        row.algorithm = algorithm;
        row.sealed = sealer.seal(label(row.id), jwk.toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE));
        row.activeFrom = activeFrom;
        row.persist();
    }

    private static String label(String keyId) {
        return Labels.SIGNING_KEY + keyId;
    }
}
