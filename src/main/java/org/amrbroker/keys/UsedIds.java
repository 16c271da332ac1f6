package org.amrbroker.keys;

import jakarta.inject.Singleton;
import java.time.Instant;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;

/** Remembers the ids of what works once, such as a {@code jti}, on all replicas and as keyed hashes. */
@Singleton
public final class UsedIds {
    private final KeyedHashes hashes;

    UsedIds(KeyedHashes hashes) {
        this.hashes = hashes;
    }

    /** False if it was used before. It is remembered until {@code expires}. */
    public boolean useUp(Statements database, String purpose, String id, Instant expires) {
        Sql remember = Sql.of(
                "INSERT INTO used_assertions (id, expires_at) VALUES (?, ?) ON CONFLICT DO NOTHING",
                hashes.of(purpose, id),
                expires);
        return database.execute(remember) > 0;
    }

    public boolean isUsed(Statements database, String purpose, String id) {
        return database.first(Sql.of("SELECT FROM used_assertions WHERE id = ?", hashes.of(purpose, id)), row -> true)
                .isPresent();
    }
}
