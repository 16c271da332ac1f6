package org.amrbroker.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** HMAC-SHA-256 under the broker's own key. The purpose keeps each use apart from every other. */
@Singleton
public final class KeyedHashes {
    private static final String ALGORITHM = "HmacSHA256";

    private final SecretKeySpec key;

    KeyedHashes(DataKeys keys) {
        key = new SecretKeySpec(keys.forHashing(), ALGORITHM);
    }

    /** 43 characters of base64url. */
    public String of(String purpose, String value) {
        return Base64Text.of(of(purpose, value.getBytes(UTF_8)));
    }

    /** Compares in constant time. */
    public boolean matches(String hash, String purpose, String value) {
        return MessageDigest.isEqual(hash.getBytes(UTF_8), of(purpose, value).getBytes(UTF_8));
    }

    byte[] of(String purpose, byte[] value) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update(purpose.getBytes(UTF_8));
            mac.update((byte) 0);
            return mac.doFinal(value);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM lacks " + ALGORITHM, e);
        }
    }
}
