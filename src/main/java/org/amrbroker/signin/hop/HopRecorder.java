package org.amrbroker.signin.hop;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.audit.History;
import org.amrbroker.audit.HopRecord;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.belief.StepUp;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.SamePerson;
import org.amrbroker.core.planner.Input;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Transaction;
import org.amrbroker.logout.Logout;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.signin.pending.SignInTransaction;
import org.amrbroker.web.Browsers;
import org.jspecify.annotations.Nullable;

/** Ties a hop to a person, and stores it. */
@Singleton
public final class HopRecorder {
    private final Accounts accounts;
    private final Sessions sessions;
    private final Logout logout;
    private final History history;

    HopRecorder(Accounts accounts, Sessions sessions, Logout logout, History history) {
        this.accounts = accounts;
        this.sessions = sessions;
        this.logout = logout;
        this.history = history;
    }

    /** Gives the transaction as it stands afterwards. */
    public SignInTransaction record(SignInTransaction current, HopResult result) {
        Session session = current.session();
        if (result instanceof HopResult.Believed believed) {
            return session == null ? first(current, believed) : later(current, session, believed);
        }
        return failed(current, (HopResult.Failed) result);
    }

    /** The first hop says who the person is. Someone other than the session's account gets a new session. */
    private SignInTransaction first(SignInTransaction current, HopResult.Believed result) {
        Transaction tx = current.tx();
        Account account = withProfile(
                tx, accounts.enter(tx, result.issuer().id(), result.hop().subject(), result.profile()), result);
        Session session = current.browser()
                .session()
                .flatMap(cookie -> sessions.lock(tx, cookie, account))
                .orElseGet(() -> newSession(current, account));
        return succeeded(current, session, result);
    }

    /** A later hop must bring back the same person. */
    private SignInTransaction later(SignInTransaction current, Session session, HopResult.Believed result) {
        Account account = session.account();
        Issuer issuer = result.issuer();
        return switch (SamePerson.judge(account, issuer, result.profile().claims())) {
            case SOMEONE_ELSE ->
                failed(
                        current,
                        HopResult.Failed.because(HopOutcome.SOMEONE_ELSE, "it is not shown to be the same person"));
            case NEWLY_LINKED ->
                succeeded(
                        current,
                        session.of(accounts.link(
                                current.tx(),
                                account,
                                issuer,
                                result.hop().subject().sub())),
                        result);
            case KNOWN ->
                succeeded(
                        current,
                        issuer.id().equals(account.issuer())
                                ? session.of(withProfile(current.tx(), account, result))
                                : session,
                        result);
        };
    }

    private SignInTransaction failed(SignInTransaction current, HopResult.Failed result) {
        SignIn.OpenHop away = current.signIn().away();
        addToHistory(current, result.outcome(), null, List.of(), result);
        Input.HopFailed failure = new Input.HopFailed(current.session() == null, result.outcome(), result.reason());
        return current.with(current.signIn().backWith(null))
                .after(result.unmet() ? new Input.HopUnmet(away.issuer(), away.voluntary(), failure) : failure);
    }

    private SignInTransaction succeeded(SignInTransaction current, Session before, HopResult.Believed result) {
        SignIn signIn = current.signIn();
        Long maxAge =
                Optional.ofNullable(signIn.away().maxAge()).orElse(signIn.ask().maxAge());
        StepUp stepUp = new StepUp(
                result.hop(),
                result.issuer(),
                before.stored().hops(),
                maxAge,
                signIn.ask().arrived());
        Hop hop = stepUp.hop();
        addToHistory(current, HopOutcome.SUCCEEDED, before.account().id(), hop.executions(), result);
        Session grown = before.with(hop, signIn.txn());
        Session session =
                stepUp.isForced() && hop.issuer().equals(before.account().issuer()) ? sessions.renewed(grown) : grown;
        current.tx().afterCommit(() -> current.browser().keepSession(session.cookie(), session.expires()));
        return current.with(signIn.backWith(hop)).in(session);
    }

    private Account withProfile(Transaction tx, Account account, HopResult.Believed result) {
        return accounts.withProfile(
                tx,
                account,
                result.userinfoFailed() ? result.profile().keepingUserInfoOf(account.profile()) : result.profile());
    }

    private Session newSession(SignInTransaction current, Account account) {
        Browsers.Browser browser = current.browser();
        browser.session().ifPresent(cookie -> logout.ofSession(current.tx(), cookie.id(), browser));
        return sessions.start(account, browser.id());
    }

    private void addToHistory(
            SignInTransaction current,
            HopOutcome outcome,
            @Nullable UUID account,
            List<Execution> executions,
            HopResult result) {
        SignIn signIn = current.signIn();
        history.add(
                current.tx(),
                new HopRecord(
                        signIn.txn(),
                        signIn.state().visited().size(),
                        signIn.away().issuer(),
                        outcome,
                        account,
                        executions,
                        result.dropped()));
    }
}
