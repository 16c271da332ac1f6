package org.amrbroker.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.jose4j.jca.ProviderContext;
import org.jose4j.jwe.AesCbcHmacSha2ContentEncryptionAlgorithm;
import org.jose4j.jwe.ContentEncryptionAlgorithm;
import org.jose4j.jwe.ContentEncryptionParts;
import org.jose4j.jwx.Headers;
import org.jose4j.lang.ByteUtil;
import org.jose4j.lang.JoseException;

/**
 * Authenticated encryption with A128CBC-HS256 (RFC 7518 5.2), stored as IV, tag and ciphertext. Unlike GCM with random
 * nonces, it stays safe over the billions of rows that one key may seal.
 */
final class Envelope {
    static final int KEY_BYTES = 32;
    private static final int IV_END = 16;
    private static final int TAG_END = 32;

    private final ContentEncryptionAlgorithm algorithm =
            new AesCbcHmacSha2ContentEncryptionAlgorithm.Aes128CbcHmacSha256();
    private final ProviderContext providers = new ProviderContext();
    private final byte[] key;

    Envelope(byte[] key) {
        this.key = key;
    }

    /** The {@code label} says what the value is and whose, so that it cannot be opened as anything else. */
    byte[] seal(String label, byte[] plain) {
        try {
            ContentEncryptionParts parts = algorithm.encrypt(
                    plain, label.getBytes(UTF_8), key, new Headers(), Randoms.bytes(IV_END), providers);
            return ByteUtil.concat(parts.getIv(), parts.getAuthenticationTag(), parts.getCiphertext());
        } catch (JoseException e) {
            throw new IllegalStateException("Encryption failed", e);
        }
    }

    /** Empty if the key or the label is another, or the bytes were changed. */
    Optional<byte[]> open(String label, byte[] sealed) {
        if (sealed.length <= TAG_END) {
            return Optional.empty();
        }
        ContentEncryptionParts parts = new ContentEncryptionParts(
                Arrays.copyOf(sealed, IV_END),
                Arrays.copyOfRange(sealed, TAG_END, sealed.length),
                Arrays.copyOfRange(sealed, IV_END, TAG_END));
        try {
            return Optional.of(algorithm.decrypt(parts, label.getBytes(UTF_8), key, new Headers(), providers));
        } catch (JoseException wrongKey) {
            return Optional.empty();
        }
    }
}
