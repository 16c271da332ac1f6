package org.amrbroker.core.planner;

import java.util.Comparator;
import java.util.List;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;

/** What a sign-in does next. */
public sealed interface Step {
    /**
     * A hop. A {@code first} one says who the person is; a later one must bring back the same person.
     *
     * @param voluntary methods are wanted, and nothing mandatory needs any of them
     */
    record Visit(Issuer issuer, boolean first, WantedMethods wanted, boolean voluntary) implements Step {}

    record Choose(List<Issuer> choices, boolean first) implements Step {
        static Step among(List<Issuer> choices, boolean first) {
            return new Choose(
                    choices.stream().sorted(Comparator.comparing(Issuer::id)).toList(), first);
        }
    }

    record AskConsent(Account account, Disclosure told) implements Step {}

    record Issue(Evidence evidence, Disclosure told, boolean consented) implements Step {}

    record Refuse(Unmet unmet) implements Step {
        static Step because(Unmet.Kind kind, String reason) {
            return new Refuse(new Unmet(kind, reason));
        }
    }

    /** Whether the next hop says who the person is. */
    default boolean startsAfresh() {
        return (this instanceof Visit visit && visit.first()) || (this instanceof Choose choice && choice.first());
    }
}
