package org.amrbroker.core.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads off a route what it is for: the order of its hops, and what to ask at each. */
final class HopOrder {
    private HopOrder() {}

    /** The route's candidates, in the order in which the request states the needs that they serve. */
    static List<Integer> order(Goals goals, int[] start, int[] route) {
        Set<Integer> order = new LinkedHashSet<>();
        Arrays.stream(start).forEach(order::add);
        if (route.length > start.length + 1) {
            goals.inRequestOrder.forEach(goal -> addInOrder(goal, route, order));
        }
        Arrays.stream(route).forEach(order::add);
        return List.copyOf(order);
    }

    /** When hops run short, routes for different needs can tie. That is no choice for the person: the earlier need wins. */
    static List<int[]> earliest(Goals goals, List<int[]> routes) {
        List<int[]> kept = routes;
        for (Goal goal : goals.inRequestOrder) {
            kept = serving(goal, kept);
        }
        return kept;
    }

    static WantedMethods wanted(List<Goal> goals, int[] route, int candidate) {
        List<List<WantedMethods.Method>> clauses = new ArrayList<>();
        goals.forEach(goal -> clauses.addAll(clauses(goal, route, candidate)));
        return WantedMethods.of(clauses);
    }

    /** The routes that add to the goal, part by part; all of them if none does. */
    private static List<int[]> serving(Goal goal, List<int[]> routes) {
        if (routes.size() < 2) {
            return routes;
        }
        if (goal instanceof Goal.Every every) {
            List<int[]> kept = routes;
            for (Goal part : every.parts()) {
                kept = serving(part, kept);
            }
            return kept;
        }
        long have = goal.reach(Routes.NONE);
        List<int[]> adding =
                routes.stream().filter(route -> goal.reach(route) > have).toList();
        return adding.isEmpty() ? routes : adding;
    }

    private static void addInOrder(Goal goal, int[] route, Set<Integer> order) {
        if (goal instanceof Goal.Single need && order.stream().noneMatch(earlier -> need.gainFrom(earlier) > 0)) {
            Arrays.stream(route)
                    .filter(candidate -> need.gainFrom(candidate) > 0)
                    .min()
                    .ifPresent(order::add);
        }
        List<Goal> parts = goal.partsThatCount(route);
        (goal instanceof Goal.Best ? parts.stream().limit(1) : parts.stream())
                .forEach(part -> addInOrder(part, route, order));
    }

    private static List<List<WantedMethods.Method>> clauses(Goal goal, int[] route, int candidate) {
        if (goal instanceof Goal.Single need) {
            List<WantedMethods.Method> wanted = need.methodsFor(candidate);
            return wanted.isEmpty() ? List.of() : List.of(wanted);
        }
        List<List<List<WantedMethods.Method>>> parts = goal.partsThatCount(route).stream()
                .map(part -> clauses(part, route, candidate))
                .filter(part -> !part.isEmpty())
                .toList();
        if (!(goal instanceof Goal.Best) || parts.isEmpty()) {
            return parts.stream().flatMap(List::stream).toList();
        }
        // Alternatives stay open if each is a single method. Issuers take no nested groups, so else the first stands.
        return parts.stream().allMatch(part -> part.size() == 1)
                ? List.of(parts.stream().flatMap(part -> part.get(0).stream()).toList())
                : parts.get(0);
    }
}
