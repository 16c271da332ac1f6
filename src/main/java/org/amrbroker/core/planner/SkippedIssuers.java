package org.amrbroker.core.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.SamePerson;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;

/** Finds the client's issuers that could have met a need which is still open, and says why each was not visited. */
final class SkippedIssuers {
    private static final int MAX_LISTED = 50;

    private SkippedIssuers() {}

    static List<Skipped> of(Rules rules, Ask ask, ClientView view, Progress progress) {
        if (ask.wantsNoMoreThanAnIdentity()) {
            return List.of();
        }
        List<Issuer> issuers = rules.issuers().stream()
                .filter(issuer ->
                        ask.client().lists(issuer) && !progress.visited().contains(issuer.id()))
                .toList();
        List<Goal.Single> open = new ArrayList<>();
        new Goals(rules, ask, view, progress.evidence(), issuers)
                .inRequestOrder.forEach(goal -> goal.collectNeeds(open));
        return IntStream.range(0, issuers.size())
                .filter(candidate -> open.stream().anyMatch(need -> need.gainFrom(candidate) > 0))
                .mapToObj(issuers::get)
                .flatMap(issuer -> why(issuer, ask, progress).map(why -> new Skipped(issuer.id(), why)).stream())
                .limit(MAX_LISTED)
                .toList();
    }

    /** Before the person is known, no later hop has been ruled out. */
    private static Optional<String> why(Issuer issuer, Ask ask, Progress progress) {
        Account account = progress.account();
        if (!issuer.enabled()) {
            return Optional.of("it is disabled");
        }
        if (account == null) {
            return Optional.empty();
        }
        if (!SamePerson.canBeShown(account, issuer)) {
            return Optional.of(SamePerson.whyNotShown(account, issuer));
        }
        if (ask.has(Prompt.NONE)) {
            return Optional.of("prompt is none");
        }
        if (progress.hopsLeft() == 0) {
            return Optional.of("the limit of " + Planner.MAX_HOPS + " hops is reached");
        }
        return progress.input() instanceof Input.Lapsed
                ? Optional.empty()
                : Optional.of("a hop there would not have met all that the need is part of");
    }
}
