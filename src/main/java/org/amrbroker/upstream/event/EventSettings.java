package org.amrbroker.upstream.event;

import java.util.Optional;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.core.trust.Protocol;

/** How the broker talks to an event issuer: a signed challenge, answered by a Security Event Token. */
record EventSettings(String challengeUrl, KeySource source) implements Protocol {
    static EventSettings of(Issuer issuer) {
        return (EventSettings) issuer.protocol();
    }

    @Override
    public Optional<KeySource> keys() {
        return Optional.of(source);
    }
}
