package org.amrbroker.core.planner;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/** Where a sign-in can begin: the identity issuers from which what is mandatory can still be met. */
final class FirstHop {
    private static final int MAX_EXPLAINED_ROUTES = 32;

    private final List<Issuer> candidates;
    private final Predicate<Issuer> canStart;
    private final Candidates routing;
    private final List<Candidates.Start> starts;

    /**
     * Before the account is known, another identity issuer without {@code link_by} is a later hop only as a last
     * resort: it can follow only if an administrator has linked the account to it.
     */
    FirstHop(List<Issuer> candidates, Goals goals, int hops, Predicate<Issuer> allowed) {
        this.candidates = candidates;
        this.canStart = issuer -> issuer.givesIdentity() && allowed.test(issuer);
        Predicate<Issuer> likely = issuer -> !issuer.givesIdentity() || issuer.linkBy() != null;
        Candidates narrow = new Candidates(candidates, goals, hops, likely);
        List<Candidates.Start> found = narrow.starts(goals.mandatory, canStart);
        boolean lastResort = found.isEmpty() && !candidates.stream().allMatch(likely);
        this.routing = lastResort ? new Candidates(candidates, goals, hops, issuer -> true) : narrow;
        this.starts = lastResort ? routing.starts(goals.mandatory, canStart) : found;
    }

    /** The issuer that the person chose, the one that the request hints at, the only one, or else a choice. */
    Step step(@Nullable String chosen, Ask.Terms terms) {
        if (starts.isEmpty()) {
            return new Step.Refuse(whyNone());
        }
        return pick(chosen)
                .or(() -> pick(terms.hint()))
                .or(() -> pick(byDomain(starts.stream().map(Candidates.Start::issuer), terms.loginHint())))
                .flatMap(first -> first.plan().get().nextStep(null))
                .orElseGet(() -> Step.Choose.among(
                        starts.stream().map(Candidates.Start::issuer).toList(), true));
    }

    /** The id of the one issuer that has the address's domain, if just one has. */
    static @Nullable String byDomain(Stream<Issuer> issuers, @Nullable String address) {
        List<Issuer> found = issuers.filter(issuer -> issuer.givesIdentity()
                        && (issuer.people().hasDomainOf(address)
                                || issuer.protocol().hasProviderFor(address)))
                .toList();
        return found.size() == 1 ? found.get(0).id() : null;
    }

    Planner.Explanation explain() {
        if (starts.isEmpty()) {
            return new Planner.Explanation(false, List.of(), List.of(whyNone().reason()));
        }
        List<Plan> plans = starts.stream().map(first -> first.plan().get()).toList();
        Search.Score best = Collections.max(plans.stream().map(Plan::score).toList());
        Set<List<String>> routes = new LinkedHashSet<>();
        plans.stream()
                .filter(plan -> plan.score().equals(best))
                .forEach(plan -> plan.addRoutes(routes, MAX_EXPLAINED_ROUTES));
        return new Planner.Explanation(true, List.copyOf(routes), List.of());
    }

    private Optional<Candidates.Start> pick(@Nullable String id) {
        return starts.stream()
                .filter(first -> starts.size() == 1 || first.issuer().id().equals(id))
                .findFirst();
    }

    private Unmet whyNone() {
        return candidates.stream().noneMatch(canStart)
                ? new Unmet(Unmet.Kind.NO_ISSUER, "this client has no identity issuer to sign in at")
                : routing.goals.firstUnmet(
                        goal -> !routing.starts(goal, canStart).isEmpty());
    }
}
