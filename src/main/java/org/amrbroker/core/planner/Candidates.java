package org.amrbroker.core.planner;

import static java.util.Objects.requireNonNull;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.amrbroker.core.trust.Issuer;

/** The issuers that a sign-in can still visit, and the routes over them. */
final class Candidates {
    final Goals goals;

    private final List<Issuer> candidates;
    private final int hops;
    private final Budget optimising = Budget.ofOneSearch();

    /** Candidates that offer exactly the same, by the first of them. */
    private final Map<Integer, List<Integer>> alike = new HashMap<>();

    /** The first of each group. Routes are searched over these alone. */
    private final int[] usable;

    /** A first hop, and how to find the best routes from it. */
    record Start(Issuer issuer, Supplier<Plan> plan) {}

    /** {@code canFollow} tells which candidates can be a later hop. */
    Candidates(List<Issuer> candidates, Goals goals, int hops, Predicate<Issuer> canFollow) {
        this.candidates = candidates;
        this.goals = goals;
        this.hops = hops;
        List<List<Integer>> groups = groups(candidates, goals, canFollow);
        usable = new int[groups.size()];
        for (int index = 0; index < usable.length; index++) {
            usable[index] = groups.get(index).get(0);
            alike.put(usable[index], groups.get(index));
        }
    }

    /** The candidates that pass {@code canStart} and from which the goal can be met. */
    List<Start> starts(Goal goal, Predicate<Issuer> canStart) {
        if (hops == 0) {
            return List.of();
        }
        Optional<int[]> fromAnywhere = feasibility(goal).route(Routes.NONE, hops - 1);
        Feasibility fromEach = feasibility(goal);
        List<Start> starts = new ArrayList<>();
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            Issuer issuer = candidates.get(candidate);
            if (canStart.test(issuer)) {
                int[] start = {candidate};
                fromAnywhere
                        .map(rest -> Routes.join(start, Routes.without(rest, start[0])))
                        .or(() -> fromEach.route(start, hops))
                        .ifPresent(route -> starts.add(new Start(issuer, () -> improve(start, route))));
            }
        }
        return starts;
    }

    boolean canMeet(Goal goal) {
        return feasibility(goal).route(Routes.NONE, hops).isPresent();
    }

    /** The best routes of later hops. Empty if what is mandatory cannot be met. */
    Optional<Plan> plan() {
        return feasibility(goals.mandatory).route(Routes.NONE, hops).map(route -> improve(Routes.NONE, route));
    }

    Issuer issuer(int candidate) {
        return candidates.get(candidate);
    }

    /** The candidates that would do as well as this one, itself included. */
    List<Integer> equivalents(int candidate) {
        return requireNonNull(alike.get(candidate));
    }

    private Plan improve(int[] start, int[] feasible) {
        return new Plan(this, start, Search.best(goals, start, feasible, usable, hops, optimising));
    }

    private Feasibility feasibility(Goal goal) {
        return new Feasibility(goal, usable, Budget.ofOneSearch());
    }

    /** The useful candidates, grouped by what each need would gain from them. A better fit alone is of no use. */
    private static List<List<Integer>> groups(List<Issuer> candidates, Goals goals, Predicate<Issuer> canFollow) {
        List<Goal.Single> needs = new ArrayList<>();
        goals.inRequestOrder.forEach(goal -> goal.collectNeeds(needs));
        int deciding = needs.size();
        goals.fit.collectNeeds(needs);
        Map<LongBuffer, List<Integer>> groups = new LinkedHashMap<>();
        for (int candidate = 0; deciding > 0 && candidate < candidates.size(); candidate++) {
            long[] gains = new long[needs.size()];
            boolean useful = false;
            for (int need = 0; need < gains.length; need++) {
                gains[need] = needs.get(need).gainFrom(candidate);
                useful |= need < deciding && gains[need] > 0;
                // A buffer's hash reads only the low half of each element.
                gains[need] ^= gains[need] >>> Integer.SIZE;
            }
            if (useful && canFollow.test(candidates.get(candidate))) {
                groups.computeIfAbsent(LongBuffer.wrap(gains), unused -> new ArrayList<>())
                        .add(candidate);
            }
        }
        return List.copyOf(groups.values());
    }
}
