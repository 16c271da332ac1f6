package org.amrbroker.upstream.saml;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.upstream.SamlCertificates;
import org.amrbroker.web.Site;
import org.amrbroker.web.Urls;
import org.wildfly.security.x500.cert.SelfSignedX509CertificateAndSigningKey;

/** The broker's keys as a service provider. They are made when they are first needed. */
@Singleton
final class ServiceKeys implements SamlCertificates {
    private static final String CURRENT = "current";
    private static final String NEXT = "next";
    private static final String PREVIOUS = "previous";
    private static final Duration CACHED = Duration.ofSeconds(1);
    private static final int RSA_BITS = 2048;
    private static final int YEARS = 20;
    private static final Sql LOCK = Sql.of("LOCK TABLE saml_keys IN EXCLUSIVE MODE");

    record Key(PrivateKey privateKey, String certificate) {}

    record Pair(Key signing, Key encryption) {}

    private record Loaded(Map<String, Pair> byState, Instant at) {}

    private final Database database;
    private final Sealer sealer;
    private final AdminChanges changes;
    private final Site site;
    private volatile Loaded loaded = new Loaded(Map.of(), Instant.MIN);

    ServiceKeys(Database database, Sealer sealer, AdminChanges changes, Site site) {
        this.database = database;
        this.sealer = sealer;
        this.changes = changes;
        this.site = site;
    }

    @Override
    public List<Published> published() {
        Map<String, Pair> pairs = pairs();
        return Stream.of(CURRENT, NEXT)
                .flatMap(state -> Stream.ofNullable(pairs.get(state))
                        .flatMap(pair -> Stream.of(
                                published(state, "signing", pair.signing()),
                                published(state, "encryption", pair.encryption()))))
                .toList();
    }

    @Override
    public boolean startRollover(String actor) {
        pairs();
        byte[] made = made();
        return change(
                actor,
                "started",
                tx -> tx.execute(Sql.of("INSERT INTO saml_keys VALUES (?, ?) ON CONFLICT DO NOTHING", NEXT, made)) > 0);
    }

    @Override
    public boolean finishRollover(String actor) {
        return change(actor, "finished", tx -> {
            if (tx.first(Sql.of("SELECT 1 FROM saml_keys WHERE state = ?", NEXT), row -> true)
                    .isEmpty()) {
                return false;
            }
            tx.queue(Sql.of("DELETE FROM saml_keys WHERE state = ?", PREVIOUS));
            tx.queue(Sql.of("UPDATE saml_keys SET state = ? WHERE state = ?", PREVIOUS, CURRENT));
            tx.queue(Sql.of("UPDATE saml_keys SET state = ? WHERE state = ?", CURRENT, NEXT));
            return true;
        });
    }

    PrivateKey signing() {
        return requireNonNull(pairs().get(CURRENT)).signing().privateKey();
    }

    /** The previous key too, since a provider may hold older metadata for a while. */
    List<PrivateKey> decrypting() {
        Map<String, Pair> pairs = pairs();
        return Stream.of(CURRENT, NEXT, PREVIOUS)
                .flatMap(state -> Stream.ofNullable(pairs.get(state)))
                .map(pair -> pair.encryption().privateKey())
                .toList();
    }

    private boolean change(String actor, String action, Predicate<Transaction> work) {
        boolean changed = database.transaction(tx -> {
            tx.queue(LOCK);
            boolean done = work.test(tx);
            if (done) {
                changes.add(tx, actor, action, "saml/rollover", Json.object());
            }
            return done;
        });
        loaded = new Loaded(loaded.byState(), Instant.MIN);
        return changed;
    }

    private Map<String, Pair> pairs() {
        Loaded held = loaded;
        if (held.at().plus(CACHED).isAfter(Instant.now())) {
            return held.byState();
        }
        Map<String, Pair> pairs = database
                .all(
                        Sql.of("SELECT state, sealed FROM saml_keys"),
                        row -> Map.entry(row.text("state"), read(row.bytes("sealed"), held)))
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
        if (pairs.isEmpty()) {
            return first();
        }
        loaded = new Loaded(pairs, Instant.now());
        return pairs;
    }

    private synchronized Map<String, Pair> first() {
        if (database.first(Sql.of("SELECT 1 FROM saml_keys LIMIT 1"), row -> true)
                .isEmpty()) {
            database.execute(Sql.of("INSERT INTO saml_keys VALUES (?, ?) ON CONFLICT DO NOTHING", CURRENT, made()));
        }
        return pairs();
    }

    /** A key that is held already is kept, since a provider of cryptography prepares each key once. */
    private Pair read(byte[] sealed, Loaded held) {
        ObjectNode json = sealer.open(Labels.SAML_KEYS, sealed, ObjectNode.class);
        return held.byState().values().stream()
                .filter(pair -> pair.signing()
                        .certificate()
                        .equals(json.at("/signing/certificate").asText()))
                .findFirst()
                .orElseGet(() -> new Pair(keyIn(json.path("signing")), keyIn(json.path("encryption"))));
    }

    private byte[] made() {
        ObjectNode json = Json.object();
        for (String use : List.of("signing", "encryption")) {
            SelfSignedX509CertificateAndSigningKey made = SelfSignedX509CertificateAndSigningKey.builder()
                    .setDn(new X500Principal("CN="
                            + Urls.hostOf(URI.create(site.issuer()))
                                    .orElse("amr-broker")
                                    .replaceAll("[^\\w.-]", "_")))
                    .setKeyAlgorithmName("RSA")
                    .setKeySize(RSA_BITS)
                    .setSignatureAlgorithmName("SHA256withRSA")
                    .setNotValidAfter(ZonedDateTime.now(ZoneOffset.UTC).plusYears(YEARS))
                    .build();
            try {
                json.putObject(use)
                        .put(
                                "key",
                                Base64.getEncoder()
                                        .encodeToString(made.getSigningKey().getEncoded()))
                        .put(
                                "certificate",
                                Base64.getEncoder()
                                        .encodeToString(
                                                made.getSelfSignedCertificate().getEncoded()));
            } catch (CertificateException e) {
                throw new IllegalStateException("A new certificate cannot be written", e);
            }
        }
        return sealer.seal(Labels.SAML_KEYS, json);
    }

    private static Key keyIn(JsonNode json) {
        try {
            return new Key(
                    KeyFactory.getInstance("RSA")
                            .generatePrivate(new PKCS8EncodedKeySpec(
                                    Xml.base64(json.path("key").asText()))),
                    json.path("certificate").asText());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A stored SAML key cannot be read", e);
        }
    }

    private static Published published(String state, String use, Key key) {
        return new Published(
                state,
                use,
                key.certificate(),
                Signatures.certificate(key.certificate())
                        .orElseThrow()
                        .getNotAfter()
                        .toInstant());
    }
}
