package org.amrbroker.keys;

import java.time.Duration;
import java.time.Instant;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jwk.Use;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** A key pair, and the time in which it signs. It is published from its making until its last token has expired. */
record SigningKey(SigningAlgorithm algorithm, PublicJsonWebKey jwk, Instant activeFrom, Instant activeUntil) {
    private static final Duration MARGIN_FOR_SLOW_CLOCKS = Duration.ofMinutes(10);

    private static final int RSA_BITS = 2048;

    static PublicJsonWebKey generate(SigningAlgorithm algorithm) {
        try {
            PublicJsonWebKey jwk = algorithm == SigningAlgorithm.ES256
                    ? EcJwkGenerator.generateJwk(EllipticCurves.P256)
                    : RsaJwkGenerator.generateJwk(RSA_BITS);
            jwk.setKeyId(jwk.calculateBase64urlEncodedThumbprint("SHA-256"));
            jwk.setAlgorithm(algorithm.name());
            jwk.setUse(Use.SIGNATURE);
            return jwk;
        } catch (JoseException e) {
            throw new IllegalStateException("No " + algorithm + " key can be made", e);
        }
    }

    static PublicJsonWebKey read(String privateJwk) {
        try {
            return PublicJsonWebKey.Factory.newPublicJwk(privateJwk);
        } catch (JoseException e) {
            throw new IllegalStateException("A stored signing key cannot be read", e);
        }
    }

    boolean signsAt(Instant time) {
        return time.isBefore(activeUntil);
    }

    boolean isPublishedAt(Instant time, Duration longestToken) {
        return time.minus(longestToken).minus(MARGIN_FOR_SLOW_CLOCKS).isBefore(activeUntil);
    }
}
