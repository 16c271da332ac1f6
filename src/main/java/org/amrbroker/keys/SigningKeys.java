package org.amrbroker.keys;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.runtime.Startup;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.build.Jwt;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.database.Revisions;
import org.amrbroker.settings.Settings;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;

/** Signs the broker's tokens, with keys held in memory. Every replica switches keys by the same stored times. */
@Startup
@Singleton
public final class SigningKeys {
    /** The keys that a rotation made, and when they start to sign. */
    public record Rotation(List<String> keyIds, Instant activeFrom) {}

    private final SigningKeyStore store;
    private final Duration rotationInterval;
    private volatile List<SigningKey> keys;
    private long revision = -1;

    SigningKeys(SigningKeyStore store, Revisions revisions, Settings settings) {
        this.store = store;
        rotationInterval = settings.keyRotationInterval();
        FastSigning.install();
        store.addUnlessNewerThan(Instant.MIN);
        keys = store.load();
        revisions.watch(Revisions.Topic.KEYS, this::catchUp);
    }

    public String sign(SigningAlgorithm algorithm, String type, ObjectNode claims) {
        Instant now = Instant.now();
        PublicJsonWebKey jwk = keys.stream()
                .filter(key -> key.algorithm() == algorithm && key.signsAt(now))
                .findFirst()
                .orElseThrow()
                .jwk();
        return Jwt.claimsJson(claims.toString())
                .jws()
                .algorithm(SignatureAlgorithm.valueOf(algorithm.name()))
                .keyId(jwk.getKeyId())
                .header("typ", type)
                .sign(jwk.getPrivateKey());
    }

    /** The token, expired or not, if it has this type and the broker signed it. */
    public Optional<SignedToken> recognise(String compact, String type) {
        PublicKeys own = new PublicKeys(keys.stream().map(SigningKey::jwk).toList(), List.of());
        return UnverifiedToken.parse(compact)
                .filter(token -> token.isSignedBy(own))
                .flatMap(UnverifiedToken::read)
                .filter(token -> token.type().equalsIgnoreCase(type));
    }

    /** A retired key stays among them while a token that lives for {@code longestToken} may need it. */
    public List<PublicJsonWebKey> published(Duration longestToken) {
        Instant now = Instant.now();
        return keys.stream()
                .filter(key -> key.isPublishedAt(now, longestToken))
                .map(SigningKey::jwk)
                .toList();
    }

    /** The JWK Set of every key that may have signed, for as long as history is kept. */
    public ObjectNode history() {
        Instant now = Instant.now();
        List<SigningKey> held = keys;
        Map<String, PublicJsonWebKey> all = new LinkedHashMap<>();
        Stream.concat(
                        store.retired().stream(),
                        held.stream()
                                .filter(key -> !key.activeFrom().isAfter(now.plus(Moment.LEEWAY)))
                                .map(SigningKey::jwk))
                .forEach(jwk -> all.put(jwk.getKeyId(), jwk));
        return Json.parseStored(
                new JsonWebKeySet(List.copyOf(all.values())).toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY));
    }

    public synchronized Rotation rotate() {
        store.addUnlessNewerThan(Instant.MAX);
        keys = store.load();
        List<SigningKey> newest = keys.stream()
                .filter(key -> key.activeUntil().equals(Instant.MAX))
                .toList();
        return new Rotation(
                newest.stream().map(key -> key.jwk().getKeyId()).toList(),
                newest.get(0).activeFrom());
    }

    private synchronized void catchUp(long stored) {
        if (stored != revision) {
            keys = store.load();
            revision = stored;
        }
        Instant due = Instant.now().minus(rotationInterval);
        if (!rotationInterval.isZero()
                && keys.stream().allMatch(key -> key.activeFrom().isBefore(due))) {
            store.addUnlessNewerThan(due);
        }
    }
}
