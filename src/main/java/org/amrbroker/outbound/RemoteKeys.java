package org.amrbroker.outbound;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Supplier;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.keys.UnverifiedToken;

/** The keys at one {@code jwks_uri}. A token that they do not verify earns one refetch, in case they were rotated. */
final class RemoteKeys {
    /** After a refetch that did not help, there is no other for this long. */
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Cached<PublicKeys> keys;
    private Instant nextRefetch = Instant.MIN;

    RemoteKeys(Supplier<Uni<PublicKeys>> source) {
        keys = new Cached<>(source, InstantSource.system());
    }

    Uni<Boolean> signed(UnverifiedToken token) {
        return keys.get()
                .chain(held -> token.isSignedBy(held) ? Uni.createFrom().item(true) : signedByNewer(held, token));
    }

    private Uni<Boolean> signedByNewer(PublicKeys held, UnverifiedToken token) {
        return newerThan(held).map(newer -> {
            boolean signed = !newer.equals(held) && token.isSignedBy(newer);
            if (signed) {
                endPause();
            }
            return signed;
        });
    }

    /** Another request may have fetched them since this one took its copy. */
    private synchronized Uni<PublicKeys> newerThan(PublicKeys held) {
        Instant now = Instant.now();
        if (now.isBefore(nextRefetch) || !keys.holds(held)) {
            return keys.newest();
        }
        nextRefetch = now.plus(PAUSE);
        return keys.fetch();
    }

    private synchronized void endPause() {
        nextRefetch = Instant.MIN;
    }
}
