package org.amrbroker.account;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.web.SessionCookie;

/**
 * A session's hops. This is a stored format.
 *
 * @param origins the sign-in that made each hop
 * @param generation counts the hops that were added
 * @param added the generation that brought each hop
 * @param withdrawn by issuer, when its hops were last withdrawn
 */
public record SessionHops(
        List<Hop> hops,
        Map<String, UUID> origins,
        int generation,
        Map<String, Integer> added,
        Map<String, Instant> withdrawn) {
    static final SessionHops EMPTY = new SessionHops(List.of(), Map.of(), 0, Map.of(), Map.of());

    /** Release 1.0 stored only the first two. */
    public SessionHops {
        added = requireNonNullElse(added, Map.of());
        withdrawn = requireNonNullElse(withdrawn, Map.of());
    }

    public Optional<UUID> originOf(Hop hop) {
        return Optional.ofNullable(origins.get(key(hop)));
    }

    /** Whether a hop, which a sign-in under way may still hold, has not been withdrawn. */
    public boolean spares(Hop hop) {
        return hop.basis().returned().isAfter(withdrawn.getOrDefault(hop.issuer(), Instant.MIN));
    }

    List<Hop> allowedBy(SessionCookie cookie) {
        return hops.stream()
                .filter(hop -> cookie.allows(added.getOrDefault(visit(hop), 0)))
                .toList();
    }

    SessionHops with(Hop hop, UUID txn, int next) {
        Map<String, UUID> moreOrigins = new HashMap<>(origins);
        Map<String, Integer> moreAdded = new HashMap<>(added);
        moreOrigins.put(key(hop), txn);
        moreAdded.put(visit(hop), next);
        return new SessionHops(hop.after(hops), moreOrigins, next, moreAdded, withdrawn)
                .keeping(each -> true, withdrawn);
    }

    SessionHops without(String issuer, Instant now) {
        Map<String, Instant> more = new HashMap<>(withdrawn);
        more.put(issuer, now);
        return keeping(hop -> !hop.issuer().equals(issuer), more);
    }

    private SessionHops keeping(Predicate<Hop> kept, Map<String, Instant> withdrawals) {
        List<Hop> left = hops.stream().filter(kept).toList();

        Map<String, UUID> theirOrigins = new HashMap<>(origins);
        Map<String, Integer> theirGenerations = new HashMap<>(added);
        theirOrigins.keySet().retainAll(left.stream().map(SessionHops::key).toList());
        theirGenerations
                .keySet()
                .retainAll(left.stream().map(SessionHops::visit).toList());
        return new SessionHops(left, theirOrigins, generation, theirGenerations, withdrawals);
    }

    private static String key(Hop hop) {
        return hop.issuer() + " " + hop.when().time();
    }

    /** Two hops at one issuer can report the same time, but do not come back at the same instant. */
    private static String visit(Hop hop) {
        return hop.issuer() + " " + hop.basis().returned();
    }
}
