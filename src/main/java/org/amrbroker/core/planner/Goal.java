package org.amrbroker.core.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Something to reach, graded from 0 to {@link #FULL} for any route. A route lists candidates by their index.
 * Adding a candidate never lowers a grade.
 */
sealed interface Goal {
    /** Rich in small divisors, so that equal shares compare as equal. Ten thousand still add up within a long. */
    long FULL = 4096L * 2187 * 625 * 49 * 11 * 13 * 17;

    long reach(int[] route);

    /** The work of one {@link #reach}, for each candidate in the route. */
    int size();

    default boolean isMetBy(int[] route) {
        return reach(route) == FULL;
    }

    /** The parts that make up the grade of this route. */
    default List<Goal> partsThatCount(int[] route) {
        return List.of();
    }

    /** A grade that no hop can change. */
    record Settled(long grade) implements Goal {
        @Override
        public long reach(int[] route) {
            return grade;
        }

        @Override
        public int size() {
            return 0;
        }
    }

    /** One need: the grade that the evidence has, and the grade that each candidate offers. */
    final class Single implements Goal {
        private final long have;
        private final long[] offered;
        private final Function<Integer, List<WantedMethods.Method>> wanted;

        private Single(long have, long[] offered, Function<Integer, List<WantedMethods.Method>> wanted) {
            this.have = have;
            this.offered = offered;
            this.wanted = wanted;
        }

        static Goal of(long have, long[] offered, Function<Integer, List<WantedMethods.Method>> wanted) {
            for (long grade : offered) {
                if (grade > have) {
                    return new Single(have, offered, wanted);
                }
            }
            return new Settled(have);
        }

        long gainFrom(int candidate) {
            return Math.max(0, offered[candidate] - have);
        }

        List<WantedMethods.Method> methodsFor(int candidate) {
            return wanted.apply(candidate);
        }

        @Override
        public long reach(int[] route) {
            long best = have;
            for (int candidate : route) {
                best = Math.max(best, offered[candidate]);
            }
            return best;
        }

        @Override
        public int size() {
            return 1;
        }
    }

    /** The mean of the parts: full only when all are. */
    record Every(List<Goal> parts, int size) implements Goal {
        @Override
        public long reach(int[] route) {
            long sum = 0;
            for (int index = 0; index < parts.size(); index++) {
                sum += parts.get(index).reach(route);
            }
            return sum / parts.size();
        }

        @Override
        public List<Goal> partsThatCount(int[] route) {
            return parts;
        }
    }

    /** The best of the parts. */
    record Best(List<Goal> parts, int size) implements Goal {
        @Override
        public long reach(int[] route) {
            long best = 0;
            for (int index = 0; index < parts.size() && best < FULL; index++) {
                best = Math.max(best, parts.get(index).reach(route));
            }
            return best;
        }

        @Override
        public List<Goal> partsThatCount(int[] route) {
            long best = reach(route);
            return best == reach(Routes.NONE)
                    ? List.of()
                    : parts.stream().filter(part -> part.reach(route) == best).toList();
        }
    }

    /** A fixed grade once the goal is met, and nothing before. */
    record AllOrNothing(Goal goal, long grade) implements Goal {
        @Override
        public long reach(int[] route) {
            return goal.isMetBy(route) ? grade : 0;
        }

        @Override
        public int size() {
            return goal.size();
        }

        @Override
        public List<Goal> partsThatCount(int[] route) {
            return goal.isMetBy(route) ? List.of(goal) : List.of();
        }
    }

    static Goal every(List<Goal> parts) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? new Settled(FULL) : parts.get(0);
        }
        return settledIfFixed(new Every(parts, sizeOf(parts)));
    }

    static Goal best(List<Goal> parts) {
        Goal best = parts.size() == 1 ? parts.get(0) : new Best(parts, sizeOf(parts));
        return best.isMetBy(Routes.NONE) ? new Settled(FULL) : settledIfFixed(best);
    }

    static Goal allOrNothing(Goal goal, long grade) {
        return settledIfFixed(new AllOrNothing(goal, grade));
    }

    /** The first goal that can be met is worth the most. */
    static Goal firstOf(List<Goal> preferences) {
        List<Goal> graded = new ArrayList<>();
        for (Goal preference : preferences) {
            graded.add(allOrNothing(preference, FULL - graded.size()));
        }
        return best(graded);
    }

    /** Every need in the goal that a hop could still add to. */
    default void collectNeeds(List<Single> needs) {
        if (this instanceof Single single) {
            needs.add(single);
        } else if (this instanceof AllOrNothing whole) {
            whole.goal().collectNeeds(needs);
        } else if (this instanceof Every every) {
            every.parts().forEach(part -> part.collectNeeds(needs));
        } else if (this instanceof Best best) {
            best.parts().forEach(part -> part.collectNeeds(needs));
        }
    }

    private static Goal settledIfFixed(Goal goal) {
        return goal.size() == 0 ? new Settled(goal.reach(Routes.NONE)) : goal;
    }

    private static int sizeOf(List<Goal> parts) {
        int size = 0;
        for (Goal part : parts) {
            size += part.size();
        }
        return size;
    }
}
