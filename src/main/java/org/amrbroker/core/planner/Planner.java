package org.amrbroker.core.planner;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Admission;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.Rules;

/** Decides the next step of a sign-in. It plans afresh after every hop, since an issuer may not do as asked. */
public final class Planner {
    public static final int MAX_HOPS = 4;

    /** The answer to "what would happen?", with no one signing in. */
    public record Explanation(boolean satisfiable, List<List<String>> routes, List<String> unmet) {}

    private final Rules rules;
    private final Ask ask;
    private final ClientView view;
    private final NextHop nextHop;

    public Planner(Rules rules, Ask ask, ClientView view) {
        this.rules = rules;
        this.ask = ask;
        this.view = view;
        nextHop = new NextHop(rules, ask, view);
    }

    public Step next(Progress progress, Instant now) {
        Optional<Step> forced = afterFailure(progress);
        if (forced.isPresent()) {
            return forced.get();
        }
        Optional<Step> hop = nextHop.of(progress);
        if (hop.filter(Step::startsAfresh).isEmpty() && isSomeoneElse(progress)) {
            return Step.Refuse.because(
                    Unmet.Kind.LOGIN_REQUIRED, "the person who is signed in is not the one that the request names");
        }
        return Optional.ofNullable(progress.account())
                .filter(account -> hop.filter(Step::startsAfresh).isEmpty())
                .flatMap(account -> Admission.refusal(account, ask.client()))
                .map(reason -> Step.Refuse.because(Unmet.Kind.NOT_ADMITTED, reason))
                .or(() -> hop.map(this::unlessSilent).map(step -> withCause(step, progress.input())))
                .orElseGet(() -> issue(progress, now));
    }

    public Explanation explain() {
        return nextHop.explain();
    }

    /** For the audit record of a sign-in that ends here. */
    public List<Skipped> skipped(Progress progress) {
        return SkippedIssuers.of(rules, ask, view, progress);
    }

    /** Empty if the sign-in goes on by the usual plan, as it does without an issuer whose later hop has failed. */
    private Optional<Step> afterFailure(Progress progress) {
        Input input = progress.input();
        if (input instanceof Input.Lapsed lapsed) {
            return Optional.of(Step.Refuse.because(Unmet.Kind.LOGIN_REQUIRED, lapsed.reason()));
        }
        if (input instanceof Input.Cancelled) {
            return Optional.of(Step.Refuse.because(Unmet.Kind.CANCELLED, "the person cancelled"));
        }
        if (input instanceof Input.HopUnmet unmet) {
            Optional<Step> again = unmet.voluntary()
                    ? nextHop.again(unmet.issuer(), unmet.failure().first(), progress)
                    : Optional.empty();
            return again.or(() -> refusalAfter(unmet.failure(), ask.acr().essential() && !unmet.voluntary()));
        }
        return input instanceof Input.HopFailed failure ? refusalAfter(failure, false) : Optional.empty();
    }

    private static Optional<Step> refusalAfter(Input.HopFailed failure, boolean overAcr) {
        Unmet.Kind kind = switch (failure.outcome()) {
            case UNAVAILABLE -> Unmet.Kind.FIRST_HOP_UNAVAILABLE;
            case STALE -> Unmet.Kind.LOGIN_REQUIRED;
            case SUCCEEDED, CANCELLED, REJECTED, SOMEONE_ELSE -> overAcr ? Unmet.Kind.ACR : Unmet.Kind.FIRST_HOP_FAILED;
        };
        return failure.first() ? Optional.of(Step.Refuse.because(kind, failure.reason())) : Optional.empty();
    }

    /** A refusal says if it comes of a later hop that was cancelled or down. */
    private Step withCause(Step step, Input input) {
        if (!(step instanceof Step.Refuse refusal && input instanceof Input.HopFailed failure)) {
            return step;
        }
        Unmet unmet = refusal.unmet();
        return switch (failure.outcome()) {
            case CANCELLED ->
                unmet.kind() == Unmet.Kind.STRICT_CLAIM && ask.needsDetails()
                        ? Step.Refuse.because(Unmet.Kind.CANCELLED, "the person cancelled a later hop")
                        : new Step.Refuse(new Unmet(unmet.kind(), unmet.reason(), "the person cancelled a later hop"));
            case UNAVAILABLE ->
                new Step.Refuse(
                        new Unmet(unmet.kind(), unmet.reason(), "the issuer of a later hop is down or unavailable"));
            case SUCCEEDED, REJECTED, STALE, SOMEONE_ELSE -> step;
        };
    }

    private boolean isSomeoneElse(Progress progress) {
        return progress.subject() != null
                && ask.terms().subjects().stream().anyMatch(sub -> !sub.equals(progress.subject()));
    }

    /** Core 3.1.2.1: with {@code prompt=none}, the person sees no page, here or at an issuer. */
    private Step unlessSilent(Step step) {
        if (!ask.has(Prompt.NONE) || step instanceof Step.Refuse) {
            return step;
        }
        if (step instanceof Step.AskConsent) {
            return Step.Refuse.because(Unmet.Kind.CONSENT_REQUIRED, "prompt is none, but the person must consent");
        }
        return step.startsAfresh()
                ? Step.Refuse.because(Unmet.Kind.LOGIN_REQUIRED, "prompt is none, but the person must sign in")
                : Step.Refuse.because(
                        Unmet.Kind.INTERACTION_REQUIRED, "prompt is none, but the request needs a further method");
    }

    /** A "yes" holds only for what the page showed. */
    private Step issue(Progress progress, Instant now) {
        Account account = requireNonNull(progress.account());
        Disclosure told = Disclosure.of(rules, ask, account, progress.evidence(), view, now);
        if (ask.needsDetails() && told.amrDetails().isMissingNode()) {
            return Step.Refuse.because(
                    Unmet.Kind.STRICT_CLAIM,
                    "amr_details is essential, and an issuer did not say when a method was performed");
        }
        if (!needsConsent(told)) {
            return new Step.Issue(progress.evidence(), told, false);
        }
        if (progress.input() instanceof Input.Allowed allowed
                && allowed.wasShown().test(told.listing(account))) {
            return new Step.Issue(progress.evidence(), told, true);
        }
        return progress.input() instanceof Input.Denied
                ? Step.Refuse.because(Unmet.Kind.CONSENT_DENIED, "the person did not consent")
                : unlessSilent(new Step.AskConsent(account, told));
    }

    private boolean needsConsent(Disclosure told) {
        return ask.client().policy().alwaysAsksConsent()
                || ask.has(Prompt.CONSENT)
                || ask.terms().purpose() != null
                || !(ask.has(Prompt.NONE) ? told.verified() : ask.claims().verified()).isEmpty()
                || told.releasesLocation();
    }
}
