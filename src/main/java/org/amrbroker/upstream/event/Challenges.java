package org.amrbroker.upstream.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;

/** Names a hop's challenge. The name proves by itself for which issuer the broker made it, so it is not stored. */
@Singleton
final class Challenges {
    static final Duration LIFETIME = Duration.ofMinutes(5);

    private final KeyedHashes hashes;
    private final Tickets tickets;

    Challenges(KeyedHashes hashes, Tickets tickets) {
        this.hashes = hashes;
        this.tickets = tickets;
    }

    UUID idOf(String state) {
        return UUID.nameUUIDFromBytes(hashes.of(Purposes.CHALLENGE_ID, state).getBytes(UTF_8));
    }

    /** The challenge's {@code jti}. */
    String name(Issuer issuer, String state, Instant expires) {
        return tickets.write(purpose(issuer), Ticket.of(idOf(state), expires));
    }

    Optional<Ticket> read(Issuer issuer, String name) {
        return tickets.read(purpose(issuer), name);
    }

    private static String purpose(Issuer issuer) {
        return Purposes.CHALLENGE + issuer.id() + " " + issuer.iss();
    }
}
