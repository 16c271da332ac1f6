package org.amrbroker.core.trust;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When trust in an issuer was last withdrawn, as revisions of the rules. A hop keeps the {@link #latest} that it knew,
 * so one from before a withdrawal never counts again, whatever the rules say later. This is a stored format.
 *
 * @param whole when it was made, enabled, disabled, or given another {@link Issuer#namespace}
 * @param tenants when each tenant was taken off its list; the empty name stands for hops without a tenant
 */
public record Withdrawals(long whole, Map<String, Long> tenants) {
    public static final Withdrawals NONE = new Withdrawals(0, Map.of());

    public long latest() {
        return tenants.values().stream().reduce(whole, Math::max);
    }

    /** Whether nothing has been withdrawn from a hop that began when {@code known} was the latest. */
    public boolean spare(long known, @Nullable String tenant) {
        return known >= whole && known >= tenants.getOrDefault(requireNonNullElse(tenant, ""), 0L);
    }

    /** The withdrawals once {@code before} has been replaced by {@code after}. With no earlier issuer, the new one is a stranger. */
    public static Withdrawals between(@Nullable Issuer before, Issuer after, long revision) {
        if (before == null
                || before.enabled() != after.enabled()
                || !before.namespace().equals(after.namespace())) {
            return new Withdrawals(revision, Map.of());
        }
        List<String> earlier = before.protocol().tenants();
        List<String> later = after.protocol().tenants();
        Map<String, Long> tenants = new TreeMap<>(before.withdrawals().tenants());
        (earlier.isEmpty() && !later.isEmpty() ? List.of("") : earlier)
                .stream().filter(tenant -> !later.contains(tenant)).forEach(tenant -> tenants.put(tenant, revision));
        return new Withdrawals(before.withdrawals().whole(), tenants);
    }
}
