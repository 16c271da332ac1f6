package org.amrbroker.core.planner;

import java.util.function.Predicate;
import org.amrbroker.core.context.HopOutcome;

/** What has happened since a sign-in's last step. */
public sealed interface Input {
    /** The request has just arrived, a hop has succeeded, or a page was opened again. */
    Input NONE = new None();

    record None() implements Input {}

    /** {@code words} are those of a search among a federation's providers. */
    record Chose(String issuer, String words) implements Input {
        public Chose(String issuer) {
            this(issuer, "");
        }
    }

    /** The person has typed an address, which is now the request's {@code login_hint}. */
    record TypedAddress() implements Input {}

    /** {@code wasShown} tells whether the consent page showed a {@link Disclosure#listing}. */
    record Allowed(Predicate<String> wasShown) implements Input {}

    record Denied() implements Input {}

    /** The person has given up on the chooser. */
    record Cancelled() implements Input {}

    record HopFailed(boolean first, HopOutcome outcome, String reason) implements Input {}

    /** The issuer answered {@code unmet_authentication_requirements}. {@code voluntary} is that of the {@link Step.Visit}. */
    record HopUnmet(String issuer, boolean voluntary, HopFailed failure) implements Input {}

    /** The sign-in has expired, or its session has ended. */
    record Lapsed(String reason) implements Input {}
}
