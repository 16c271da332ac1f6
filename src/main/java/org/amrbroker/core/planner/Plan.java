package org.amrbroker.core.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/** Routes that are all equally good. */
final class Plan {
    private final Candidates routing;
    private final int[] start;
    private final Search.Result result;

    Plan(Candidates routing, int[] start, Search.Result result) {
        this.routing = routing;
        this.start = start;
        this.result = result;
    }

    Search.Score score() {
        return result.score();
    }

    /** A visit to the next issuer, a choice if several tie and none is {@code chosen}, or nothing at the end. */
    Optional<Step> nextStep(@Nullable String chosen) {
        Map<Integer, int[]> routesByNextHop = new TreeMap<>();
        for (int[] route : HopOrder.earliest(routing.goals, result.routes())) {
            if (route.length > 0) {
                int next = start.length > 0
                        ? start[0]
                        : HopOrder.order(routing.goals, start, route).get(0);
                equivalents(next, 0).forEach(candidate -> routesByNextHop.putIfAbsent(candidate, route));
            }
        }
        List<Issuer> choices = new ArrayList<>();
        for (Map.Entry<Integer, int[]> next : routesByNextHop.entrySet()) {
            Issuer issuer = routing.issuer(next.getKey());
            if (routesByNextHop.size() == 1 || issuer.id().equals(chosen)) {
                WantedMethods wanted = HopOrder.wanted(routing.goals.inRequestOrder, next.getValue(), next.getKey());
                WantedMethods needed =
                        HopOrder.wanted(List.of(routing.goals.mandatory), next.getValue(), next.getKey());
                return Optional.of(
                        new Step.Visit(issuer, start.length > 0, wanted, !wanted.isEmpty() && needed.isEmpty()));
            }
            choices.add(issuer);
        }
        return choices.isEmpty() ? Optional.empty() : Optional.of(Step.Choose.among(choices, false));
    }

    /** Adds routes, as issuer ids in the order of their hops, until there are {@code limit}. */
    void addRoutes(Set<List<String>> routes, int limit) {
        for (int[] route : result.routes()) {
            if (routes.size() < limit) {
                spellOut(HopOrder.order(routing.goals, start, route), List.of(), routes, limit);
            }
        }
    }

    private void spellOut(List<Integer> order, List<String> ids, Set<List<String>> routes, int limit) {
        if (ids.size() == order.size()) {
            routes.add(ids);
            return;
        }
        for (int candidate : equivalents(order.get(ids.size()), ids.size())) {
            if (routes.size() < limit) {
                List<String> longer = new ArrayList<>(ids);
                longer.add(routing.issuer(candidate).id());
                spellOut(order, longer, routes, limit);
            }
        }
    }

    private List<Integer> equivalents(int candidate, int position) {
        return position < start.length ? List.of(candidate) : routing.equivalents(candidate);
    }
}
