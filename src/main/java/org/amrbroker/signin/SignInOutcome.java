package org.amrbroker.signin;

import static java.util.Objects.requireNonNull;
import static org.amrbroker.oauth.OAuthError.Code.ACCESS_DENIED;
import static org.amrbroker.oauth.OAuthError.Code.CONSENT_REQUIRED;
import static org.amrbroker.oauth.OAuthError.Code.INTERACTION_REQUIRED;
import static org.amrbroker.oauth.OAuthError.Code.LOGIN_REQUIRED;
import static org.amrbroker.oauth.OAuthError.Code.TEMPORARILY_UNAVAILABLE;
import static org.amrbroker.oauth.OAuthError.Code.UNMET_AUTHENTICATION_REQUIREMENTS;

import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.audit.History;
import org.amrbroker.audit.SignInRecord;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.planner.Step;
import org.amrbroker.core.planner.Unmet;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.signin.pending.PendingSignIns;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.signin.pending.SignInTransaction;
import org.jspecify.annotations.Nullable;

/** Ends a sign-in with a grant or an error. The history is written in the same transaction. */
@Singleton
final class SignInOutcome {
    private final PendingSignIns pending;
    private final Sessions sessions;
    private final History history;
    private final List<Completion> completions;

    SignInOutcome(PendingSignIns pending, Sessions sessions, History history, @All List<Completion> completions) {
        this.pending = pending;
        this.sessions = sessions;
        this.history = history;
        this.completions = completions;
    }

    Response issue(SignInTransaction current, Step.Issue issue, List<Skipped> skipped) {
        Session session = requireNonNull(current.session());
        sessions.save(current.tx(), session.with(current.signIn().request().client()));
        end(
                current,
                new SignInRecord.Issued(
                        issue.told().context(),
                        reused(issue.evidence(), session),
                        unlessJustItsOwn(issue.evidence().counted(), current.signIn())),
                issue.consented() ? SignInRecord.Consent.ALLOW : null,
                skipped);
        return completionOf(current).issue(current, session, issue);
    }

    Response refuse(SignInTransaction current, Unmet unmet, List<Skipped> skipped) {
        OAuthError error = errorFor(unmet);
        end(
                current,
                new SignInRecord.Denied(error.error(), unmet.explained(unmet.reason())),
                unmet.kind() == Unmet.Kind.CONSENT_DENIED ? SignInRecord.Consent.DENY : null,
                skipped);
        return completionOf(current).refuse(current, error);
    }

    /** The reason for an issuer's fault may name what lies behind the broker, so the client does not get it. */
    private static OAuthError errorFor(Unmet unmet) {
        String reason = unmet.explained(unmet.reason());
        return switch (unmet.kind()) {
            case NO_ISSUER, METHOD, CLIENT_RULE, NOT_ADMITTED, FIRST_HOP_FAILED, CONSENT_DENIED, CANCELLED ->
                ACCESS_DENIED.because(reason);
            case ACR -> UNMET_AUTHENTICATION_REQUIREMENTS.because(reason);
            case STRICT_CLAIM ->
                UNMET_AUTHENTICATION_REQUIREMENTS.because(unmet.explained("an essential claim cannot be met"));
            case FIRST_HOP_UNAVAILABLE ->
                TEMPORARILY_UNAVAILABLE.because("the identity issuer is down, slow or answers nonsense");
            case LOGIN_REQUIRED -> LOGIN_REQUIRED.because(reason);
            case INTERACTION_REQUIRED -> INTERACTION_REQUIRED.because(reason);
            case CONSENT_REQUIRED -> CONSENT_REQUIRED.because(reason);
        };
    }

    private Completion completionOf(SignInTransaction current) {
        return completions.stream()
                .filter(each -> each.serves(current.signIn().request()))
                .findFirst()
                .orElseThrow();
    }

    private void end(
            SignInTransaction current,
            SignInRecord.Outcome outcome,
            SignInRecord.@Nullable Consent consent,
            List<Skipped> skipped) {
        SignIn signIn = current.signIn();
        pending.remove(current.tx(), signIn);
        history.add(
                current.tx(),
                new SignInRecord(
                        signIn.txn(),
                        signIn.request().client().id(),
                        signIn.request().scopes(),
                        current.accountId(),
                        signIn.ask().arrived(),
                        signIn.state().visited(),
                        outcome,
                        consent,
                        skipped,
                        current.origin()),
                signIn.state().seal());
    }

    private static @Nullable Counted unlessJustItsOwn(Counted counted, SignIn signIn) {
        return counted.earlier().isEmpty()
                        && counted.own().stream()
                                .map(Hop::executions)
                                .toList()
                                .equals(signIn.state().hops().stream()
                                        .map(Hop::executions)
                                        .toList())
                ? null
                : counted;
    }

    private static List<SignInRecord.Reused> reused(Evidence evidence, Session session) {
        return evidence.hops().stream()
                .filter(hop -> !evidence.isOfThisSignIn(hop))
                .flatMap(hop -> session.stored().originOf(hop).stream()
                        .map(txn -> new SignInRecord.Reused(
                                txn,
                                hop.issuer(),
                                hop.executions().stream().map(Execution::method).toList(),
                                hop.when().time())))
                .toList();
    }
}
