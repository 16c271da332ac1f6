package org.amrbroker.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.Key;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** A JWT as it arrived. Its claims are not parsed into a tree before its signature is verified. */
public final class UnverifiedToken {
    /** Never {@code none}, and never a shared secret. */
    public static final List<String> ALGORITHMS =
            List.of("RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA");

    /** Room for a chain of certificates. */
    private static final int MAX_HEADER_LENGTH = 32 * 1024;

    private final String compact;
    private final ObjectNode header;
    private final String payload;

    private UnverifiedToken(String compact, ObjectNode header, String payload) {
        this.compact = compact;
        this.header = header;
        this.payload = payload;
    }

    /** Empty unless the text is a compact JWS with one of the {@link #ALGORITHMS}. */
    public static Optional<UnverifiedToken> parse(String compact) {
        String[] parts = compact.split("\\.", 4);
        if (parts.length != 3 || parts[0].length() > MAX_HEADER_LENGTH) {
            return Optional.empty();
        }
        return decoded(parts[0])
                .flatMap(Json::parseObject)
                .filter(header -> Json.isSound(header)
                        && ALGORITHMS.contains(header.path("alg").asText()))
                .flatMap(header -> decoded(parts[1]).map(payload -> new UnverifiedToken(compact, header, payload)));
    }

    /** What a claim says. It serves only to find the keys that must verify the token. */
    public Optional<String> claimed(String claim) {
        return Json.scanFor(claim, payload);
    }

    public boolean isSignedBy(PublicKeys keys) {
        return keys.matching(Json.text(header, "kid"), header.path("alg").asText()).stream()
                .anyMatch(key -> isSignedBy(key.getPublicKey()));
    }

    /** For a token that {@link #isSignedBy} has passed. Empty unless its claims are one JSON object within the limits. */
    public Optional<SignedToken> read() {
        return Json.parseObject(payload).map(claims -> new SignedToken(header, claims));
    }

    private boolean isSignedBy(Key key) {
        try {
            JsonWebSignature signature = new JsonWebSignature();
            signature.setCompactSerialization(compact);
            signature.setKey(key);
            return signature.verifySignature();
        } catch (JoseException | RuntimeException unfit) {
            return false;
        }
    }

    private static Optional<String> decoded(String base64) {
        return Base64Text.read(base64).map(bytes -> new String(bytes, UTF_8));
    }
}
