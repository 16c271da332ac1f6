package org.amrbroker.keys;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** The signature keys in a JWK Set. Keys for other uses, and keys that cannot be read, are passed over. */
public record PublicKeys(List<PublicJsonWebKey> keys) {
    /** A token without {@code kid} is tried against each key, so their number is bounded. */
    private static final int MAX_KEYS = 100;

    public static PublicKeys of(JsonNode jwks) {
        return new PublicKeys(jwks.path("keys")
                .valueStream()
                .filter(jwk ->
                        Json.isSound(jwk) && jwk.path("use").asText("sig").equals("sig"))
                .limit(MAX_KEYS)
                .flatMap(jwk -> read(jwk).stream())
                .toList());
    }

    /** When the certificates that stand beside its keys end. */
    public List<Instant> certificateEnds() {
        return keys.stream()
                .map(PublicJsonWebKey::getLeafCertificate)
                .filter(Objects::nonNull)
                .map(certificate -> certificate.getNotAfter().toInstant())
                .toList();
    }

    /** The keys that a token with this header may have been signed with. */
    List<PublicJsonWebKey> matching(@Nullable String keyId, String algorithm) {
        return keys.stream()
                .filter(key -> keyId == null || key.getKeyId() == null || keyId.equals(key.getKeyId()))
                .filter(key -> key.getAlgorithm() == null || algorithm.equals(key.getAlgorithm()))
                .toList();
    }

    private static Optional<PublicJsonWebKey> read(JsonNode jwk) {
        try {
            return Optional.of(PublicJsonWebKey.Factory.newPublicJwk(jwk.toString()));
        } catch (JoseException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }
}
