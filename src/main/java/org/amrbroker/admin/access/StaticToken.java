package org.amrbroker.admin.access;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.settings.Settings;

/** {@code BROKER_ADMIN_TOKEN}. */
@Singleton
public final class StaticToken {
    private static final Operator BEARER = new Operator("admin token", Operator.Role.ADMINISTRATOR);

    private final KeyedHashes hashes;
    private final Optional<String> hash;

    StaticToken(Settings settings, KeyedHashes hashes) {
        this.hashes = hashes;
        hash = settings.adminToken()
                .filter(token -> !token.isBlank())
                .map(token -> hashes.of(Purposes.ADMIN_TOKEN, token.strip()));
    }

    public Optional<Operator> bearerOf(String token) {
        return hash.filter(known -> hashes.matches(known, Purposes.ADMIN_TOKEN, token))
                .map(known -> BEARER);
    }

    /** A keyed hash, which changes when the token does. Empty if none is set. */
    public Optional<String> fingerprint() {
        return hash;
    }
}
