package org.amrbroker.account;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.web.SessionCookie;

/**
 * A session's hops. This is a stored format.
 *
 * @param origins the sign-in that made each hop
 * @param generation counts the hops that were added
 * @param added the generation that brought each hop
 * @param withdrawn by issuer, when its hops were last withdrawn
 * @param recalls the incidents that have reached it
 */
public record SessionHops(
        List<Hop> hops,
        Map<String, UUID> origins,
        int generation,
        Map<String, Integer> added,
        Map<String, Instant> withdrawn,
        List<Recall> recalls) {
    static final SessionHops EMPTY = new SessionHops(List.of(), Map.of(), 0, Map.of(), Map.of(), List.of());

    /** Release 1.0 stored only the first two. */
    public SessionHops {
        added = requireNonNullElse(added, Map.of());
        withdrawn = requireNonNullElse(withdrawn, Map.of());
        recalls = requireNonNullElse(recalls, List.of());
    }

    public Optional<UUID> originOf(Hop hop) {
        return Optional.ofNullable(origins.getOrDefault(visit(hop), origins.get(key(hop))));
    }

    /** Whether a hop, which a sign-in under way may still hold, has been neither withdrawn nor recalled. */
    public boolean spares(Hop hop) {
        Instant returned = hop.basis().returned();
        return returned.isAfter(withdrawn.getOrDefault(hop.issuer(), Instant.MIN))
                && recalls.stream()
                        .noneMatch(recall -> recall.issuer().equals(hop.issuer())
                                && (!hop.basis().isTimed() || recall.covers(returned)));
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
        moreOrigins.put(visit(hop), txn);
        moreAdded.put(visit(hop), next);
        return new SessionHops(hop.after(hops), moreOrigins, next, moreAdded, withdrawn, recalls).tidied();
    }

    SessionHops without(String issuer, Instant now) {
        Map<String, Instant> more = new HashMap<>(withdrawn);
        more.put(issuer, now);
        List<Hop> left =
                hops.stream().filter(hop -> !hop.issuer().equals(issuer)).toList();
        return new SessionHops(left, origins, generation, added, more, recalls).tidied();
    }

    /** A later hop may have taken its verified claims over from a recalled one, so those go too. */
    SessionHops without(Recall recall, List<Hop> recalled) {
        List<Hop> left = hops.stream()
                .filter(hop -> !recalled.contains(hop))
                .map(hop -> hop.issuer().equals(recall.issuer())
                                && hop.basis().returned().isAfter(recall.until())
                        ? hop.with(Hop.Verified.NONE)
                        : hop)
                .toList();
        List<Recall> more =
                Stream.concat(recalls.stream(), Stream.of(recall)).distinct().toList();
        return new SessionHops(left, origins, generation, added, withdrawn, more).tidied();
    }

    /** Forgets what it knew of the hops that are gone. */
    private SessionHops tidied() {
        Set<String> names =
                hops.stream().flatMap(hop -> Stream.of(key(hop), visit(hop))).collect(toSet());
        Map<String, UUID> theirOrigins = new HashMap<>(origins);
        Map<String, Integer> theirGenerations = new HashMap<>(added);
        theirOrigins.keySet().retainAll(names);
        theirGenerations.keySet().retainAll(names);
        return new SessionHops(hops, theirOrigins, generation, theirGenerations, withdrawn, recalls);
    }

    /** The name that release 1.0 knows a hop by. */
    private static String key(Hop hop) {
        return hop.issuer() + " " + hop.when().time();
    }

    /** Two hops at one issuer can report the same time, but do not come back at the same instant. */
    private static String visit(Hop hop) {
        return hop.issuer() + " " + hop.basis().returned();
    }
}
