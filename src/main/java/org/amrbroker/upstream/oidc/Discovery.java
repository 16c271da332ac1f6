package org.amrbroker.upstream.oidc;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.outbound.Cached;
import org.amrbroker.outbound.Outbound;

/** Keeps each issuer's metadata in memory. A change to the issuer's settings drops the copy. */
@Singleton
final class Discovery {
    private record Entry(Issuer issuer, Cached<Peer> peer) {}

    private final Outbound outbound;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    Discovery(Outbound outbound) {
        this.outbound = outbound;
    }

    Uni<Peer> of(Issuer issuer) {
        return entryOf(issuer).peer().get();
    }

    /** Asks the issuer now. */
    Uni<Peer> afresh(Issuer issuer) {
        return entryOf(issuer).peer().fetch();
    }

    private Entry entryOf(Issuer issuer) {
        return entries.compute(
                issuer.id(),
                (id, held) -> held != null && held.issuer().equals(issuer)
                        ? held
                        : new Entry(issuer, new Cached<>(() -> fetch(issuer), InstantSource.system())));
    }

    private Uni<Peer> fetch(Issuer issuer) {
        return OidcSettings.of(issuer).addresses().endpoints().replaceDiscovery()
                ? Uni.createFrom().item(new Peer(issuer, Metadata.given(issuer)))
                : outbound.document(Metadata.urlOf(issuer))
                        .map(reply -> new Peer(issuer, Metadata.read(issuer, reply)));
    }
}
