package org.amrbroker.core.planner;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;

/** Puts into words what a mandatory requirement still lacks. */
final class UnmetReasons {
    private static final int MAX_LENGTH = 400;

    private UnmetReasons() {}

    static String describe(Tree<Need> tree, Predicate<Condition> binding, Function<Tree<Need>, Goal> goal) {
        if (tree.isNever()) {
            return "what nobody can give, since it has a blank";
        }
        IdentityHashMap<Need, Goal> goals = new IdentityHashMap<>();
        Function<Need, Goal> goalOf = need -> goals.computeIfAbsent(need, unused -> goal.apply(Tree.of(need)));
        Tree<Need> missing = lacking(tree, need -> goalOf.apply(need).isMetBy(Routes.NONE));
        Tree<Need> impossible = lacking(
                tree,
                need -> goalOf.apply(need).isMetBy(Routes.NONE)
                        || goalOf.apply(need).size() > 0);
        return impossible.isNothing()
                ? cut(words(missing, binding)) + ", which no route of " + Planner.MAX_HOPS + " hops gives this person"
                : cut(words(impossible, binding)) + ", which no remaining issuer can give";
    }

    private static Tree<Need> lacking(Tree<Need> tree, Predicate<Need> had) {
        if (tree.holds(had)) {
            return Tree.nothing();
        }
        if (tree instanceof Tree.Leaf) {
            return tree;
        }
        List<Tree<Need>> parts =
                tree.children().stream().map(child -> lacking(child, had)).toList();
        return tree instanceof Tree.OneOf ? Tree.oneOf(parts) : Tree.allOf(parts);
    }

    private static String words(Tree<Need> tree, Predicate<Condition> binding) {
        if (tree instanceof Tree.Leaf<Need> leaf) {
            return words(leaf.value().keeping(binding));
        }
        return tree.children().stream()
                .map(child -> child instanceof Tree.Leaf ? words(child, binding) : "(" + words(child, binding) + ")")
                .collect(joining(tree instanceof Tree.OneOf ? " or " : " and "));
    }

    private static String words(Need need) {
        Set<String> methods = requireNonNullElse(need.methods(), Set.of("a method"));
        String method = methods.isEmpty() ? "an amr_identifier that contradicts itself" : String.join(" or ", methods);
        String conditions = need.conditions().leaves().stream()
                .filter(Condition::binds)
                .map(Condition::name)
                .distinct()
                .collect(joining(", "));
        return conditions.isEmpty() ? method : method + " with the required " + conditions;
    }

    private static String cut(String text) {
        return Text.plain(text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text);
    }
}
