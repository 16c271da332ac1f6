package org.amrbroker.core.planner;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.SamePerson;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.jspecify.annotations.Nullable;

/** Finds where a sign-in must go next: a visit, a choice, or a refusal if no route is left. */
final class NextHop {
    private final Rules rules;
    private final Ask ask;
    private final ClientView view;

    NextHop(Rules rules, Ask ask, ClientView view) {
        this.rules = rules;
        this.ask = ask;
        this.view = view;
    }

    /** Empty when no further hop is needed or of use. */
    Optional<Step> of(Progress progress) {
        Account account = progress.account();
        if (account == null || progress.evidence().isEmpty()) {
            return Optional.of(start(progress, issuer -> true));
        }
        if (!progress.visited().isEmpty()) {
            return laterHop(progress, account);
        }
        String hint = ask.terms().hint() != null || ask.terms().loginHint() == null
                ? ask.terms().hint()
                : FirstHop.byDomain(
                        rules.issuersFor(ask.client()).stream(), ask.terms().loginHint());
        if (isHintElsewhere(hint, account)) {
            Step there = start(progress, issuer -> issuer.id().equals(hint));
            if (!(there instanceof Step.Refuse)) {
                return Optional.of(there);
            }
        }
        return laterHop(progress, account).map(later -> {
            Step afresh = later instanceof Step.Refuse
                    ? start(progress, issuer -> !issuer.id().equals(account.issuer()))
                    : later;
            return afresh instanceof Step.Refuse ? later : afresh;
        });
    }

    /** A second visit that asks for no method, if what is mandatory can spare the hop. */
    Optional<Step> again(String id, boolean first, Progress progress) {
        Account account = progress.account();
        boolean affordable = progress.hopsLeft() > 0
                && (first || (account != null && canMeetMandatory(progress, account, progress.hopsLeft() - 1)));
        return rules.issuerFor(ask.client(), id)
                .filter(issuer -> affordable)
                .map(issuer -> new Step.Visit(issuer, first, WantedMethods.NONE, false));
    }

    Planner.Explanation explain() {
        return firstHop(Progress.START, issuer -> true).explain();
    }

    private Step start(Progress progress, Predicate<Issuer> allowed) {
        return firstHop(progress, allowed).step(progress.chosen(), ask.terms());
    }

    private FirstHop firstHop(Progress progress, Predicate<Issuer> allowed) {
        List<Issuer> issuers = unvisited(progress);
        return new FirstHop(issuers, new Goals(rules, ask, view, Evidence.NONE, issuers), progress.hopsLeft(), allowed);
    }

    private Optional<Step> laterHop(Progress progress, Account account) {
        if (ask.wantsNoMoreThanAnIdentity()) {
            return Optional.empty();
        }
        Candidates candidates = laterCandidates(progress, account, progress.hopsLeft());
        if (ask.has(Prompt.NONE) && candidates.goals.mandatory.isMetBy(Routes.NONE)) {
            return Optional.empty();
        }
        return candidates
                .plan()
                .map(plan -> plan.nextStep(progress.chosen()))
                .orElseGet(() -> Optional.of(new Step.Refuse(candidates.goals.firstUnmet(candidates::canMeet))));
    }

    private boolean canMeetMandatory(Progress progress, Account account, int hops) {
        Candidates candidates = laterCandidates(progress, account, hops);
        return candidates.canMeet(candidates.goals.mandatory);
    }

    private Candidates laterCandidates(Progress progress, Account account, int hops) {
        List<Issuer> issuers = unvisited(progress).stream()
                .filter(issuer -> SamePerson.canBeShown(account, issuer))
                .toList();
        return new Candidates(issuers, new Goals(rules, ask, view, progress.evidence(), issuers), hops, issuer -> true);
    }

    private boolean isHintElsewhere(@Nullable String hint, Account account) {
        return hint != null
                && rules.issuerFor(ask.client(), hint)
                        .filter(Issuer::givesIdentity)
                        .filter(issuer -> !hint.equals(account.issuer())
                                || account.subAt(issuer.at(ask.terms().provider()))
                                        .isEmpty())
                        .isPresent();
    }

    private List<Issuer> unvisited(Progress progress) {
        List<Issuer> allowed = rules.issuersFor(ask.client());
        return progress.visited().isEmpty()
                ? allowed
                : allowed.stream()
                        .filter(issuer -> !progress.visited().contains(issuer.id()))
                        .toList();
    }
}
