package org.amrbroker.core.planner;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Fact;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.jspecify.annotations.Nullable;

/** How far a need is met by the evidence, and how far each candidate's settings promise to meet it. */
final class Coverage {
    /** Past this many comparisons with settings, any issuer of a method might do. Its report is still judged. */
    private static final long COMPARISONS = 50_000;

    private final MethodIndex offers;
    private final @Nullable ClientView view;
    private final List<Fact> facts;
    private final Budget budget = new Budget(COMPARISONS);

    /** With a {@code view}, only what the client could be told is judged. */
    Coverage(MethodIndex offers, Evidence evidence, @Nullable ClientView view) {
        this.offers = offers;
        this.view = view;
        this.facts = view == null
                ? evidence.facts()
                : evidence.facts().stream().map(view::of).toList();
    }

    boolean knows(String method) {
        return method.equals(Methods.MFA)
                || offers.include(method)
                || facts.stream().anyMatch(fact -> fact.execution().method().equals(method));
    }

    /** Met or not, need by need, by strict judging. */
    Goal toMeet(Tree<Need> tree) {
        return toMeet(tree, condition -> true);
    }

    /** The same, where only the conditions that pass {@code binding} must hold. */
    Goal toMeet(Tree<Need> tree, Predicate<Condition> binding) {
        return compile(tree, need -> {
            Goal goal = compile(need.spelledOut(), part -> toMeet(part, part.keeping(binding)));
            // One factor is not half of mfa.
            return goal instanceof Goal.Single ? goal : Goal.allOrNothing(goal, Goal.FULL);
        });
    }

    /** Half for the method, and half for the share of its conditions that are known to hold. */
    Goal toFit(Tree<Need> tree) {
        return compile(tree.flatMap(Need::spelledOut), need -> toFit(need.keeping(Condition::binds)));
    }

    private static Goal compile(Tree<Need> tree, Function<Need, Goal> single) {
        if (tree instanceof Tree.Leaf<Need> leaf) {
            return single.apply(leaf.value());
        }
        List<Goal> parts = new ArrayList<>(tree.children().size());
        tree.children().forEach(child -> parts.add(compile(child, single)));
        return tree instanceof Tree.AllOf ? Goal.every(parts) : Goal.best(parts);
    }

    private Goal toMeet(Need asked, Need binding) {
        for (Fact fact : facts) {
            if (binding.isMetBy(fact)) {
                return new Goal.Settled(Goal.FULL);
            }
        }
        List<CandidateMethod> all = offers.about(binding);
        List<CandidateMethod> possible = isWorthComparing(binding, all)
                ? all.stream()
                        .filter(offer -> binding.conditions().holds(condition -> offer.promise(condition, view) > 0))
                        .toList()
                : all;
        long[] offered = offers.blankGrades();
        for (CandidateMethod offer : possible) {
            offered[offer.candidate] = Goal.FULL;
        }
        return Goal.Single.of(0, offered, candidate -> wanted(asked, possible, candidate));
    }

    private Goal toFit(Need need) {
        long have = 0;
        for (Fact fact : facts) {
            if (need.isAbout(fact.execution().method())) {
                have = Math.max(have, fit(need, condition -> condition.holds(fact) ? Goal.FULL : 0));
            }
        }
        List<CandidateMethod> all = offers.about(need);
        boolean compared = isWorthComparing(need, all);
        long alike = fit(need, condition -> CandidateMethod.UNKNOWN);
        long[] offered = offers.blankGrades();
        for (CandidateMethod offer : all) {
            long grade = compared ? fit(need, condition -> offer.promise(condition, view)) : alike;
            offered[offer.candidate] = Math.max(offered[offer.candidate], grade);
        }
        return Goal.Single.of(have, offered, candidate -> List.of());
    }

    private boolean isWorthComparing(Need need, List<CandidateMethod> all) {
        long comparisons = 0;
        for (Condition condition : need.conditions().leaves()) {
            List<JsonNode> values = condition.constraint().values();
            comparisons += values == null ? 1 : 1 + values.size();
        }
        return comparisons > 0 && budget.affords(comparisons * all.size());
    }

    private static List<WantedMethods.Method> wanted(Need asked, List<CandidateMethod> possible, int candidate) {
        List<WantedMethods.Method> wanted = new ArrayList<>();
        for (CandidateMethod offer : possible) {
            if (offer.candidate == candidate) {
                wanted.add(new WantedMethods.Method(offer.method, asked));
            }
        }
        return wanted;
    }

    private static long fit(Need need, ToLongFunction<Condition> grade) {
        return (Goal.FULL + share(need.conditions(), grade)) / 2;
    }

    private static long share(Tree<Condition> tree, ToLongFunction<Condition> grade) {
        if (tree instanceof Tree.Leaf<Condition> leaf) {
            return grade.applyAsLong(leaf.value());
        }
        long lacking = 0;
        long best = 0;
        for (Tree<Condition> child : tree.children()) {
            long share = share(child, grade);
            lacking += (Goal.FULL - share) / tree.children().size();
            best = Math.max(best, share);
        }
        return tree instanceof Tree.AllOf ? Goal.FULL - lacking : best;
    }
}
