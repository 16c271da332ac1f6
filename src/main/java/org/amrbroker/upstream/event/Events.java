package org.amrbroker.upstream.event;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.UnverifiedToken;

/** Stores the one event that answers each challenge. */
@Singleton
final class Events {
    /** The browser may come back at any time in the life of its sign-in. */
    private static final Duration KEPT = Duration.ofMinutes(15);

    private final Database database;
    private final KeyedHashes hashes;
    private final Sealer sealer;

    Events(Database database, KeyedHashes hashes, Sealer sealer) {
        this.database = database;
        this.hashes = hashes;
        this.sealer = sealer;
    }

    /** False if another event has answered the challenge. */
    boolean store(Ticket challenge, String token) {
        Sql insert = Sql.of(
                """
                INSERT INTO events (challenge, token, sealed, expires_at) VALUES (?, ?, ?, ?)
                ON CONFLICT (challenge) DO UPDATE SET token = events.token WHERE events.token = excluded.token""",
                challenge.id(),
                hashes.of(Purposes.EVENT, token),
                sealer.seal(label(challenge.id()), token),
                challenge.expires().plus(KEPT));
        return database.execute(insert) == 1;
    }

    /** Gives the event once. The row stays, emptied, so that the challenge remains answered. */
    Optional<SignedToken> take(UUID challenge) {
        Sql take = Sql.of("""
                UPDATE events SET sealed = NULL FROM (SELECT challenge, sealed FROM events WHERE challenge = ? FOR UPDATE) stored
                WHERE events.challenge = stored.challenge AND stored.sealed IS NOT NULL RETURNING stored.sealed""", challenge);
        return database.first(take, row -> sealer.open(label(challenge), row.bytes("sealed"), String.class))
                .flatMap(UnverifiedToken::parse)
                .flatMap(UnverifiedToken::read);
    }

    private static String label(UUID challenge) {
        return Labels.EVENT + challenge;
    }
}
