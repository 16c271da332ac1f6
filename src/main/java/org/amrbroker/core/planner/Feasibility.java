package org.amrbroker.core.planner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds any route that meets a mandatory goal, by always adding a candidate for something that is still missing. */
final class Feasibility {
    private static final long STEPS_TO_COPY_A_NEED = 12;

    private record Option(int candidate, long grade) {}

    private final Goal goal;
    private final int[] usable;
    private final Budget budget;

    Feasibility(Goal goal, int[] usable, Budget budget) {
        this.goal = goal;
        this.usable = usable;
        this.budget = budget;
    }

    /** A route of at most {@code hops} candidates that begins with {@code start}. */
    Optional<int[]> route(int[] start, int hops) {
        if (start.length <= hops && goal.isMetBy(start)) {
            return Optional.of(start);
        }
        return !budget.isSpent() && budget.reach(goal, Routes.join(start, usable)) == Goal.FULL
                ? extend(start, goal, usable, hops)
                : Optional.empty();
    }

    private Optional<int[]> extend(int[] route, Goal before, int[] pool, int hops) {
        if (route.length >= hops || budget.isSpent()) {
            return Optional.empty();
        }
        Goal rest = remainder(before, route);
        List<Goal.Single> missing = new ArrayList<>();
        collectMissing(rest, missing);
        budget.spend((long) pool.length * missing.size() + STEPS_TO_COPY_A_NEED * before.size());
        List<Option> options = new ArrayList<>();
        for (int candidate : pool) {
            if (helps(candidate, missing)) {
                long grade = budget.reach(rest, new int[] {candidate});
                if (grade == Goal.FULL) {
                    return Optional.of(Routes.plus(route, candidate));
                }
                options.add(new Option(candidate, grade));
            }
        }
        options.sort(Comparator.comparingLong(Option::grade).reversed());
        int[] untried = pool;
        for (int index = 0; index < options.size() && route.length + 1 < hops && !budget.isSpent(); index++) {
            int candidate = options.get(index).candidate();
            // Once a candidate has led nowhere, no route through another option needs it either.
            untried = Routes.without(untried, candidate);
            Optional<int[]> found = extend(Routes.plus(route, candidate), rest, untried, hops);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** What the route leaves unmet of a goal. */
    private static Goal remainder(Goal goal, int[] route) {
        if (goal instanceof Goal.AllOrNothing whole) {
            return remainder(whole.goal(), route);
        }
        List<Goal> parts = new ArrayList<>();
        if (goal instanceof Goal.Every every) {
            every.parts().forEach(part -> parts.add(remainder(part, route)));
            parts.removeIf(part -> part.size() == 0 && part.isMetBy(route));
            return Goal.every(parts);
        }
        if (goal instanceof Goal.Best best) {
            best.parts().forEach(part -> parts.add(remainder(part, route)));
            return Goal.best(parts);
        }
        return goal.isMetBy(route) ? new Goal.Settled(Goal.FULL) : goal;
    }

    /** Needs of which every solution must meet one: those of one part of "all", and of every part of "one". */
    private static void collectMissing(Goal rest, List<Goal.Single> missing) {
        if (rest instanceof Goal.Single single) {
            missing.add(single);
        } else if (rest instanceof Goal.Best best) {
            best.parts().forEach(part -> collectMissing(part, missing));
        } else if (rest instanceof Goal.Every every) {
            collectMissing(Collections.min(every.parts(), Comparator.comparingInt(Goal::size)), missing);
        }
    }

    private static boolean helps(int candidate, List<Goal.Single> missing) {
        for (Goal.Single need : missing) {
            if (need.gainFrom(candidate) > 0) {
                return true;
            }
        }
        return false;
    }
}
