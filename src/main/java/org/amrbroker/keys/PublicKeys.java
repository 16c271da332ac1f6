package org.amrbroker.keys;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a JWK Set that may verify a signature.
 *
 * @param passedOver why each of the others may not
 */
public record PublicKeys(List<PublicJsonWebKey> keys, List<String> passedOver) {
    /** A token without {@code kid} is tried against each key, so their number is bounded. */
    private static final int MAX_KEYS = 100;

    private static final int MAX_LOOKED_AT = 1000;
    private static final int LEAST_RSA_BITS = 2048;

    /** Entra ID marks each key with the issuer that it signs for. The first part of the path is the tenant. */
    private static final Pattern TENANT = Pattern.compile("https?://[^/]+/([^/]+).*");

    public static PublicKeys of(JsonNode jwks) {
        PublicKeys found = new PublicKeys(new ArrayList<>(), new ArrayList<>());
        jwks.path("keys")
                .valueStream()
                .limit(MAX_LOOKED_AT)
                .takeWhile(jwk -> found.keys.size() < MAX_KEYS)
                .forEach(found::add);
        return found;
    }

    public static boolean isReadable(JsonNode jwk) {
        return read(jwk).isPresent();
    }

    /** Those that may sign a token with this {@code iss}. */
    public PublicKeys signingFor(String iss) {
        List<String> reasons = new ArrayList<>(passedOver);
        keys.stream()
                .filter(key -> !signsFor(key, () -> iss))
                .forEach(key -> reasons.add(describe(key.getKeyId(), "its issuer is that of another tenant")));
        return new PublicKeys(
                keys.stream().filter(key -> signsFor(key, () -> iss)).toList(), reasons);
    }

    /** When the certificates that stand beside its keys end. */
    public List<Instant> certificateEnds() {
        return keys.stream()
                .map(PublicJsonWebKey::getLeafCertificate)
                .filter(Objects::nonNull)
                .map(certificate -> certificate.getNotAfter().toInstant())
                .toList();
    }

    public boolean anyFor(String algorithm) {
        String type = algorithm.matches("[RP]S.*") ? "RSA" : algorithm.startsWith("ES") ? "EC" : "OKP";
        return matching(null, algorithm, () -> "").stream()
                .anyMatch(key -> key.getKeyType().equals(type));
    }

    /** The keys that a token with this header and this {@code iss} may have been signed with. */
    List<PublicJsonWebKey> matching(@Nullable String keyId, String algorithm, Supplier<String> iss) {
        return keys.stream()
                .filter(key -> keyId == null || key.getKeyId() == null || keyId.equals(key.getKeyId()))
                .filter(key -> key.getAlgorithm() == null || UnverifiedToken.isSame(algorithm, key.getAlgorithm()))
                .filter(key -> signsFor(key, iss))
                .toList();
    }

    private void add(JsonNode jwk) {
        PublicJsonWebKey key = read(jwk).orElse(null);
        String keyId = Json.text(jwk, "kid");
        if (key == null) {
            passedOver.add(describe(keyId, "it cannot be read"));
        } else if (!jwk.path("use").asText("sig").equals("sig")) {
            passedOver.add(describe(keyId, "its use is not sig"));
        } else if (jwk.hasNonNull("key_ops") && !Json.texts(jwk.path("key_ops")).contains("verify")) {
            passedOver.add(describe(keyId, "its key_ops do not include verify"));
        } else if (key.getPublicKey() instanceof RSAPublicKey rsa
                && rsa.getModulus().bitLength() < LEAST_RSA_BITS) {
            passedOver.add(describe(keyId, "it is an RSA key of under " + LEAST_RSA_BITS + " bits"));
        } else {
            keys.add(key);
        }
    }

    private static boolean signsFor(PublicJsonWebKey key, Supplier<String> iss) {
        Optional<String> own = key.getOtherParameterValue("issuer", Object.class) instanceof String marked
                ? tenantIn(marked)
                : Optional.empty();
        return own.filter(tenant -> !tenant.equalsIgnoreCase("{tenantid}")
                        && !tenantIn(iss.get()).orElse(tenant).equalsIgnoreCase(tenant))
                .isEmpty();
    }

    private static Optional<String> tenantIn(String issuer) {
        Matcher path = TENANT.matcher(issuer);
        return path.matches() ? Optional.of(path.group(1)) : Optional.empty();
    }

    private static String describe(@Nullable String keyId, String why) {
        return (keyId == null ? "a key without kid" : "the key " + Text.excerpt(keyId)) + " is not used, since " + why;
    }

    /** The certificates beside a key are of no use here, so a broken one spoils nothing. */
    private static Optional<PublicJsonWebKey> read(JsonNode jwk) {
        if (!(jwk instanceof ObjectNode members) || !Json.isSound(jwk)) {
            return Optional.empty();
        }
        return parse(members)
                .or(() -> parse(members.deepCopy().without(List.of("x5c", "x5t", "x5t#S256", "x5u", "key_ops"))));
    }

    private static Optional<PublicJsonWebKey> parse(JsonNode jwk) {
        try {
            return Optional.of(PublicJsonWebKey.Factory.newPublicJwk(jwk.toString()));
        } catch (JoseException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }
}
