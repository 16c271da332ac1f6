package org.amrbroker.core.requirement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Leaves joined by {@code all_of} and {@code one_of}. The grammar uses it twice: over method nodes, and over the
 * conditions inside one node. An empty {@code AllOf} always holds; an empty {@code OneOf} never does.
 */
public sealed interface Tree<T> {
    record Leaf<T>(T value) implements Tree<T> {}

    record AllOf<T>(List<Tree<T>> children) implements Tree<T> {}

    record OneOf<T>(List<Tree<T>> children) implements Tree<T> {}

    static <T> Tree<T> nothing() {
        return new AllOf<>(List.of());
    }

    static <T> Tree<T> never() {
        return new OneOf<>(List.of());
    }

    static <T> Tree<T> of(T value) {
        return new Leaf<>(value);
    }

    static <T> Tree<T> allOf(List<Tree<T>> children) {
        List<Tree<T>> flat = new ArrayList<>(children.size());
        for (Tree<T> child : children) {
            if (child instanceof AllOf<T> group) {
                flat.addAll(group.children());
            } else {
                flat.add(child);
            }
        }
        return flat.size() == 1 ? flat.get(0) : new AllOf<>(flat);
    }

    static <T> Tree<T> oneOf(List<Tree<T>> children) {
        return children.size() == 1 ? children.get(0) : new OneOf<>(children);
    }

    default List<Tree<T>> children() {
        return List.of();
    }

    default boolean isNothing() {
        return this instanceof AllOf && children().isEmpty();
    }

    default boolean isNever() {
        return this instanceof OneOf && children().isEmpty();
    }

    default boolean holds(Predicate<T> test) {
        if (this instanceof Leaf<T> leaf) {
            return test.test(leaf.value());
        }
        boolean all = this instanceof AllOf;
        for (Tree<T> child : children()) {
            if (child.holds(test) != all) {
                return !all;
            }
        }
        return all;
    }

    /** Replaces each leaf by a tree. */
    default <R> Tree<R> flatMap(Function<T, Tree<R>> replacement) {
        if (this instanceof Leaf<T> leaf) {
            return replacement.apply(leaf.value());
        }
        List<Tree<R>> replaced = new ArrayList<>(children().size());
        for (Tree<T> child : children()) {
            replaced.add(child.flatMap(replacement));
        }
        return this instanceof AllOf ? allOf(replaced) : oneOf(replaced);
    }

    /** The leaves that pass the test. In {@code one_of}, a child without any such leaf is no longer an option. */
    default Tree<T> only(Predicate<T> kept) {
        if (this instanceof Leaf<T> leaf) {
            return kept.test(leaf.value()) ? this : nothing();
        }
        List<Tree<T>> left = new ArrayList<>();
        for (Tree<T> child : children()) {
            Tree<T> part = child.only(kept);
            if (!part.isNothing()) {
                left.add(part);
            }
        }
        return this instanceof OneOf && !left.isEmpty() ? oneOf(left) : allOf(left);
    }

    default List<T> leaves() {
        List<T> leaves = new ArrayList<>();
        collect(this, leaves);
        return leaves;
    }

    private static <T> void collect(Tree<T> tree, List<T> leaves) {
        if (tree instanceof Leaf<T> leaf) {
            leaves.add(leaf.value());
        }
        for (Tree<T> child : tree.children()) {
            collect(child, leaves);
        }
    }
}
