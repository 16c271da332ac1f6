package org.amrbroker.keys;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.Use;
import org.jose4j.lang.JoseException;

/** The key to which issuers encrypt their answers. Many register it by hand, so it does not rotate with the signing keys. */
@Startup
@Singleton
public final class EncryptionKey {
    private static final AlgorithmConstraints ALGORITHMS =
            new AlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, "RSA-OAEP", "RSA-OAEP-256");
    private static final Sql STORED = Sql.of("SELECT sealed FROM encryption_key");
    private static final int MAX_HEADER_LENGTH = 32 * 1024;

    private final PublicJsonWebKey jwk;

    /** The signing keys come first, since they choose the provider that reads a key. */
    EncryptionKey(Database database, Sealer sealer, SigningKeys first) {
        if (database.first(STORED, row -> true).isEmpty()) {
            // It has no alg, since an issuer would pass over a key that names the other algorithm.
            PublicJsonWebKey made = SigningKey.generate(SigningAlgorithm.RS256);
            made.setUse(Use.ENCRYPTION);
            made.setAlgorithm(null);
            database.execute(Sql.of(
                    "INSERT INTO encryption_key (sealed) VALUES (?) ON CONFLICT DO NOTHING",
                    sealer.seal(Labels.ENCRYPTION_KEY, made.toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE))));
        }
        jwk = SigningKey.read(sealer.open(
                Labels.ENCRYPTION_KEY,
                database.first(STORED, row -> row.bytes("sealed")).orElseThrow(),
                String.class));
    }

    public PublicJsonWebKey published() {
        return jwk;
    }

    /** What a compact JWE holds, and any other text as it is. Empty if it cannot be decrypted. Anyone can encrypt to this key. */
    public Optional<String> opened(String text) {
        String[] parts = text.split("\\.", 6);
        if (parts.length != 5 || text.startsWith("{")) {
            return Optional.of(text);
        }
        try {
            JsonWebEncryption encrypted = new JsonWebEncryption();
            encrypted.setAlgorithmConstraints(ALGORITHMS);
            encrypted.setKey(jwk.getPrivateKey());
            if (parts[0].length() > MAX_HEADER_LENGTH) {
                return Optional.empty();
            }
            encrypted.setCompactSerialization(text);
            return Optional.of(encrypted.getPlaintextString().strip());
        } catch (JoseException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }
}
