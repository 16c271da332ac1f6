package org.amrbroker.core.belief;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/**
 * A hop at an issuer that the session has been to before. Providers move {@code auth_time} forward when they add one
 * method, and list the old methods again, so the new time is not believed of those.
 */
public final class StepUp {
    private final Hop hop;
    private final List<Hop> earlier;
    private final boolean forced;

    /** {@code maxAge} is what the hop needed, and {@code asOf} when its request arrived. */
    public StepUp(Hop hop, Issuer issuer, List<Hop> session, @Nullable Long maxAge, Instant asOf) {
        this.hop = hop;
        earlier = session.stream()
                .filter(old ->
                        old.issuer().equals(hop.issuer()) && old.subject().equals(hop.subject()) && old.isFrom(issuer))
                .toList();
        forced = maxAge != null
                && hop.when().isNoOlderThan(maxAge, asOf.minus(issuer.protocol().leeway()))
                && (maxAge == 0
                        || earlier.isEmpty()
                        || !earlier.get(earlier.size() - 1)
                                .when()
                                .isNoOlderThan(issuer.protocol().maxAgeSent(maxAge), asOf));
    }

    /** Whether the hop made the person sign in anew at the issuer. */
    public boolean isForced() {
        return forced;
    }

    /** The hop with the earlier time of each method that it only lists again. Such an {@code mfa} stays with its own hop. */
    public Hop hop() {
        if (forced || earlier.isEmpty()) {
            return hop;
        }
        Set<String> summaries = new TreeSet<>(hop.summaries());
        summaries.removeIf(word -> !hop.basis().timed().contains(word)
                && earlier.stream()
                        .anyMatch(old -> old.summaries().contains(word)
                                && old.when().time().isBefore(hop.when().time())));
        return hop.with(hop.executions().stream().map(this::withEarlierTime).toList(), summaries);
    }

    private Execution withEarlierTime(Execution listed) {
        if (hop.basis().timed().contains(listed.method())) {
            return listed;
        }
        return earlier.stream()
                .flatMap(old -> old.executions().stream())
                .filter(old -> old.method().equals(listed.method()) && old.iss().equals(listed.iss()))
                .map(Execution::when)
                .max(Comparator.comparing(Moment::time))
                .filter(when -> when.time().isBefore(listed.when().time()))
                .map(listed::at)
                .orElse(listed);
    }
}
