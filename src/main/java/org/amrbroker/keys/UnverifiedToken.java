package org.amrbroker.keys;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.Key;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.amrbroker.core.json.Json;
import org.jose4j.jca.ProviderContext;
import org.jose4j.jws.EdDsaAlgorithm;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.keys.HmacKey;
import org.jose4j.lang.JoseException;

/** A JWT as it arrived. Its claims are not parsed into a tree before its signature is verified. */
public final class UnverifiedToken {
    /** Never {@code none}, and never a shared secret. */
    public static final List<String> ALGORITHMS = List.of(
            "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA", "Ed25519");

    /** Accepted only where the operator has named one. */
    public static final List<String> WITH_SHARED_SECRET = List.of("HS256", "HS384", "HS512");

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
        return parse(compact, ALGORITHMS);
    }

    public static Optional<UnverifiedToken> parse(String compact, List<String> algorithms) {
        String[] parts = compact.split("\\.", 4);
        if (parts.length != 3 || parts[0].length() > MAX_HEADER_LENGTH) {
            return Optional.empty();
        }
        return decoded(parts[0])
                .flatMap(Json::parseObject)
                .filter(header -> Json.isSound(header)
                        && algorithms.stream()
                                .anyMatch(allowed ->
                                        isSame(allowed, header.path("alg").asText())))
                .flatMap(header -> decoded(parts[1]).map(payload -> new UnverifiedToken(compact, header, payload)));
    }

    /** What a claim says. It serves only to find the keys that must verify the token. */
    public Optional<String> claimed(String claim) {
        return Json.scanFor(claim, payload);
    }

    public boolean isSignedBy(PublicKeys keys) {
        return keys
                .matching(
                        Json.text(header, "kid"),
                        algorithm(),
                        () -> claimed("iss").orElse(""))
                .stream()
                .anyMatch(key -> isSignedBy(key.getPublicKey()));
    }

    /** The SHA-256 thumbprint of the public key in its header, if that key signed it (RFC 9449 4.3). */
    public Optional<String> thumbprintOfOwnKey() {
        ObjectNode set = Json.object();
        set.putArray("keys")
                .add(
                        header.path("jwk").isObject() && !header.path("jwk").has("d")
                                ? header.path("jwk")
                                : Json.object());
        return PublicKeys.of(set).keys().stream()
                .filter(key -> isSignedBy(key.getPublicKey()))
                .map(key -> key.calculateBase64urlEncodedThumbprint("SHA-256"))
                .findFirst();
    }

    /** Core 10.1. */
    public boolean isSignedWith(String sharedSecret) {
        return isSignedBy(new HmacKey(sharedSecret.getBytes(UTF_8)));
    }

    public boolean usesSharedSecret() {
        return WITH_SHARED_SECRET.contains(algorithm());
    }

    /** The token if its signature was verified, and else the {@code refusal} of its fault. */
    public SignedToken readIf(boolean verified, Function<String, RuntimeException> refusal) {
        if (!verified) {
            throw refusal.apply("it is not signed by any of its sender's keys that may verify");
        }
        return read().orElseThrow(() -> refusal.apply("its claims are not one JSON object within the limits"));
    }

    /** For a token that {@link #isSignedBy} has passed. Empty unless its claims are one JSON object within the limits. */
    public Optional<SignedToken> read() {
        return Json.parseObject(payload).map(claims -> new SignedToken(header, claims));
    }

    /** RFC 9864 gave {@code EdDSA} over one curve a name of its own. */
    static boolean isSame(String algorithm, String other) {
        return algorithm.replace("Ed25519", "EdDSA").equals(other.replace("Ed25519", "EdDSA"));
    }

    private String algorithm() {
        return header.path("alg").asText();
    }

    private boolean isSignedBy(Key key) {
        try {
            JsonWebSignature signature = new JsonWebSignature();
            signature.setCompactSerialization(compact);
            signature.setKey(key);
            if (algorithm().equals("Ed25519")) {
                // jose4j knows only the older name. The signed text keeps the header as it came.
                byte[] signed = compact.substring(0, compact.lastIndexOf('.')).getBytes(US_ASCII);
                return !header.has("crit")
                        && new EdDsaAlgorithm()
                                .verifySignature(
                                        Base64Text.read(signature.getEncodedSignature())
                                                .orElseThrow(),
                                        key,
                                        signed,
                                        new ProviderContext());
            }
            return signature.verifySignature();
        } catch (JoseException | RuntimeException unfit) {
            return false;
        }
    }

    private static Optional<String> decoded(String base64) {
        return Base64Text.read(base64).map(bytes -> new String(bytes, UTF_8));
    }
}
