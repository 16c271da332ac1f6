package org.amrbroker.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A wish to change one rule.
 * @param body {@code null} to delete the rule, or to change only its suspension
 * @param suspended {@code null} leaves its suspension as it is
 * @param precondition is given the rule as it is, if there is one, and says whether the edit may go ahead
 */
public record Edit(
        RuleName name, @Nullable ObjectNode body, @Nullable Boolean suspended, Predicate<Optional<Rule>> precondition) {
    public static Edit put(RuleName name, ObjectNode body) {
        return new Edit(name, body, null, current -> true);
    }

    public static Edit delete(RuleName name) {
        return new Edit(name, null, null, current -> true);
    }

    public static Edit suspension(RuleName name, boolean suspended) {
        return new Edit(name, null, suspended, current -> true);
    }

    public Edit onlyIf(Predicate<Optional<Rule>> condition) {
        return new Edit(name, body, suspended, condition);
    }
}
