package org.amrbroker.signin;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.planner.Input;
import org.amrbroker.core.planner.Step;
import org.amrbroker.signin.hop.HopRequests;
import org.amrbroker.signin.page.SignInPages;
import org.amrbroker.signin.pending.HopState;
import org.amrbroker.signin.pending.PendingSignIns;
import org.amrbroker.signin.pending.RecentAnswers;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.signin.pending.SignInTransaction;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;

/** Carries a step out. It writes in the transaction, and gives the answer as a {@link Uni} that does nothing until after the commit. */
@Singleton
final class Steps {
    /** The browser could not be sent to the issuer of a hop that is already stored as under way. */
    static final class Unreachable extends RuntimeException {
        final String issuer;
        final transient HopState state;
        final HopFailure failure;

        Unreachable(String issuer, HopState state, HopFailure failure) {
            super(issuer, null, false, false);
            this.issuer = issuer;
            this.state = state;
            this.failure = failure;
        }
    }

    private final Sessions sessions;
    private final PendingSignIns pending;
    private final Upstreams upstreams;
    private final SignInPages pages;
    private final SignInOutcome outcome;
    private final RecentAnswers answers;

    Steps(
            Sessions sessions,
            PendingSignIns pending,
            Upstreams upstreams,
            SignInPages pages,
            SignInOutcome outcome,
            RecentAnswers answers) {
        this.answers = answers;
        this.sessions = sessions;
        this.pending = pending;
        this.upstreams = upstreams;
        this.pages = pages;
        this.outcome = outcome;
    }

    Uni<Response> carryOut(Decision decision, SignInTransaction current) {
        Step step = decision.step();
        if (step instanceof Step.Issue issue) {
            return answer(
                    current, outcome.issue(current, issue, decision.skipped().get()));
        }
        // The hops that succeeded stay in the session, whatever comes of the sign-in.
        if (current.session() != null) {
            sessions.save(current.tx(), current.session());
        }
        if (step instanceof Step.Refuse refusal) {
            return answer(
                    current,
                    outcome.refuse(current, refusal.unmet(), decision.skipped().get()));
        }
        Session session = step.startsAfresh() ? null : current.session();
        SignInTransaction waiting =
                current.with(current.signIn().under(session)).in(session);
        if (step instanceof Step.Visit visit) {
            return answers.keep(current, leave(waiting, visit));
        }
        pending.put(waiting, null);
        boolean typed = current.input() instanceof Input.TypedAddress;
        return answer(
                current,
                reloadable(
                        current,
                        new Query().with("typed", typed ? "true" : null),
                        step instanceof Step.Choose choice
                                ? pages.chooser(waiting.signIn(), choice, typed)
                                : pages.consent(waiting.signIn(), (Step.AskConsent) step)));
    }

    private Uni<Response> answer(SignInTransaction current, Response answer) {
        return Uni.createFrom().item(answers.keep(current, answer));
    }

    /** The page, or a redirect to where it can be reloaded. */
    private Response reloadable(SignInTransaction current, Query query, Response page) {
        return current.browser().canReload()
                ? page
                : Replies.redirect(query.appendedTo(pages.urlOf(current.signIn().txn())));
    }

    private Uni<Response> leave(SignInTransaction current, Step.Visit visit) {
        SignIn signIn = current.signIn();
        HopState state = HopState.create(signIn.txn());
        HopRequest request = HopRequests.of(visit, signIn.request(), current.session(), state);
        pending.put(current.with(signIn.leavingOn(request, visit.voluntary())), state);
        String words = current.input() instanceof Input.Chose chose ? chose.words() : "";
        return upstreams
                .providers(request, words)
                .chain(found -> found.map(providers -> Uni.createFrom()
                                .item(reloadable(
                                        current,
                                        new Query()
                                                .with("issuer", visit.issuer().id()),
                                        pages.search(signIn, visit.issuer(), words, providers))))
                        .orElseGet(() -> upstreams.begin(request).map(Replies::redirect)))
                .onFailure(HopFailure.class)
                .transform(failure -> new Unreachable(visit.issuer().id(), state, failure));
    }
}
