package org.amrbroker.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A wish to change one rule.
 *
 * @param precondition is given the rule as it is, if there is one, and says whether the edit may go ahead
 */
public record Edit(RuleName name, Action action, Predicate<Optional<Rule>> precondition) {
    public sealed interface Action {}

    public record Put(ObjectNode body) implements Action {}

    public record Delete() implements Action {}

    public record Suspend(boolean suspended) implements Action {}

    public record NewSecret(String secret, Duration keepOldFor) implements Action {}

    public static Edit put(RuleName name, ObjectNode body) {
        return of(name, new Put(body));
    }

    public static Edit delete(RuleName name) {
        return of(name, new Delete());
    }

    public static Edit suspension(RuleName name, boolean suspended) {
        return of(name, new Suspend(suspended));
    }

    public static Edit newSecret(RuleName name, String secret, Duration keepOldFor) {
        return of(name, new NewSecret(secret, keepOldFor));
    }

    public Edit onlyIf(Predicate<Optional<Rule>> condition) {
        return new Edit(name, action, condition);
    }

    private static Edit of(RuleName name, Action action) {
        return new Edit(name, action, current -> true);
    }
}
