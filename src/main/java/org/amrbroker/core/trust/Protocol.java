package org.amrbroker.core.trust;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.context.Moment;
import org.jspecify.annotations.Nullable;

/** How the broker talks to an issuer. Each kind of issuer has its own, and the core asks it only what is here. */
public interface Protocol {
    /** The {@code tid} values that are accepted. With none, a token needs no {@code tid}. */
    default List<String> tenants() {
        return List.of();
    }

    default boolean admitsTenant(@Nullable String tenant) {
        return tenants().isEmpty() || (tenant != null && tenants().contains(tenant));
    }

    /** How far its clock may differ from the broker's. */
    default Duration leeway() {
        return Moment.LEEWAY;
    }

    /** The {@code max_age} that the issuer is sent when a hop needs this one. */
    default long maxAgeSent(long needed) {
        return needed;
    }

    /** The issuer's keys, where the operator gave them. */
    default Optional<KeySource> keys() {
        return Optional.empty();
    }

    /** How old the issuer's word that a person is still there may be. */
    default Optional<Duration> recheckAfter() {
        return Optional.empty();
    }

    /** Whether signing out of the broker goes on to the issuer. */
    default boolean signsOut() {
        return false;
    }

    /** Whether the times that it reports say only when it answered. */
    default boolean estimatesTimes() {
        return false;
    }

    /** Whether one of a federation's providers has the domain of this address. */
    default boolean hasProviderFor(@Nullable String address) {
        return false;
    }
}
