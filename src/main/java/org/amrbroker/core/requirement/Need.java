package org.amrbroker.core.requirement;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Methods;
import org.jspecify.annotations.Nullable;

/**
 * A method node: one execution must meet all of it.
 *
 * @param methods any one of these will do; {@code null} for any method
 * @param essential the request marked its identifier essential
 * @param allProperties the request has {@code "amr_properties": null}
 */
public record Need(
        @Nullable Set<String> methods, boolean essential, Tree<Condition> conditions, boolean allProperties) {

    public static Need of(String method) {
        return new Need(Set.of(method), false, Tree.nothing(), false);
    }

    /** Whether the node speaks of this method. One about any method is not about {@code mfa} or {@code mca}. */
    public boolean isAbout(String method) {
        return methods == null ? !Methods.isSummary(method) : methods.contains(method);
    }

    public boolean isMetBy(Fact fact) {
        return isAbout(fact.execution().method()) && conditions.holds(condition -> condition.holds(fact));
    }

    /** The same node with only some of its conditions. */
    public Need keeping(Predicate<Condition> kept) {
        return new Need(methods, essential, conditions.only(kept), allProperties);
    }

    /** The same node, with every condition on a time taken as met. */
    public Need timeless() {
        return new Need(
                methods,
                essential,
                conditions.flatMap(condition ->
                        condition.isAbout(Draft.TIME) || condition.constraint().maxAge() != null
                                ? Tree.<Condition>nothing()
                                : Tree.of(condition)),
                allProperties);
    }

    /** Spells {@code mfa} out: an issuer's word for it, or executions of two different factors. */
    public Tree<Need> spelledOut() {
        if (methods == null || !methods.contains(Methods.MFA)) {
            return Tree.of(this);
        }
        Tree<Need> knowledge = about(Methods.KNOWLEDGE);
        Tree<Need> possession = about(Methods.POSSESSION);
        Tree<Need> inherence = about(Methods.INHERENCE);
        return Tree.oneOf(List.of(
                Tree.of(this),
                Tree.allOf(List.of(knowledge, possession)),
                Tree.allOf(List.of(knowledge, inherence)),
                Tree.allOf(List.of(possession, inherence))));
    }

    private Tree<Need> about(Set<String> factor) {
        return Tree.of(new Need(factor, essential, conditions, allProperties));
    }
}
