package org.amrbroker.signin.hop;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.account.UpstreamNames;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.audit.History;
import org.amrbroker.audit.HopRecord;
import org.amrbroker.audit.Seal;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.belief.StepUp;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Admission;
import org.amrbroker.core.person.ClaimMapper;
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

    private final UpstreamSessions upstreamSessions;
    private final UpstreamNames upstreamNames;

    HopRecorder(
            Accounts accounts,
            Sessions sessions,
            Logout logout,
            History history,
            UpstreamSessions upstreamSessions,
            UpstreamNames upstreamNames) {
        this.upstreamSessions = upstreamSessions;
        this.upstreamNames = upstreamNames;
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
        String sub = result.hop().subject().sub();
        Optional<Account> known =
                accounts.lock(tx, result.issuer(), sub).map(account -> withProfile(tx, account, result));
        Optional<String> refusal =
                known.map(Admission::refusal).orElseGet(() -> Admission.refusal(result.profile(), result.issuer()));
        if (refusal.isPresent()) {
            return failed(current, result.refused(refusal.get()));
        }
        Account account = known.or(() -> accounts.add(tx, UUID.randomUUID(), result.issuer(), sub, result.profile()))
                .orElseThrow();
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
        SamePerson.Verdict verdict =
                SamePerson.judge(account, issuer, ClaimMapper.claims(result.profile(), issuer.people()));
        if (verdict == SamePerson.Verdict.SOMEONE_ELSE) {
            return failed(
                    current,
                    HopResult.Failed.because(HopOutcome.SOMEONE_ELSE, "it is not shown to be the same person"));
        }
        if (issuer.id().equals(account.issuer())) {
            return succeeded(current, session.of(withProfile(current.tx(), account, result)), result);
        }
        return Admission.refusal(result.profile(), issuer)
                .map(reason -> failed(current, result.refused(reason)))
                .orElseGet(
                        () -> succeeded(current, session.of(linked(current, account, verdict, result.hop())), result));
    }

    /** A link that was made under a former issuer moves to the current one, and keeps its origin. */
    private Account linked(SignInTransaction current, Account account, SamePerson.Verdict verdict, Hop hop) {
        Account.Link known =
                verdict == SamePerson.Verdict.KNOWN ? account.links().get(hop.issuer()) : null;
        Account.Link link = known == null
                ? new Account.Link(
                        hop.subject(), hop.basis().returned(), current.signIn().txn())
                : new Account.Link(hop.subject(), known.created(), known.txn());
        return link.equals(known) ? account : accounts.link(current.tx(), account, hop.issuer(), link);
    }

    private SignInTransaction failed(SignInTransaction current, HopResult.Failed result) {
        SignIn.OpenHop away = current.signIn().away();
        Seal seal = addToHistory(current, result.outcome(), null, null, result);
        Input.HopFailed failure = new Input.HopFailed(current.session() == null, result.outcome(), result.reason());
        return current.with(current.signIn().backWith(null, seal))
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
        Seal seal = addToHistory(current, HopOutcome.SUCCEEDED, before.account().id(), hop, result);
        Session grown = before.with(hop, signIn.txn());
        boolean renews =
                stepUp.isForced() && hop.issuer().equals(before.account().issuer());
        Session session = withUpstream(current.tx(), renews ? sessions.renewed(grown) : grown, result);
        if (renews && !before.hops().isEmpty()) {
            upstreamSessions.keepUntil(current.tx(), session, session.expires());
        }
        current.tx().afterCommit(() -> current.browser().keepSession(session.cookie(), session.expires()));
        return current.with(signIn.backWith(hop, seal)).in(session);
    }

    private Session withUpstream(Transaction tx, Session session, HopResult.Believed result) {
        UpstreamSession upstream = result.upstream();
        Issuer issuer = result.issuer();
        if (upstream == null) {
            return session;
        }
        if (issuer.protocol().signsOut() || issuer.protocol().recheckAfter().isPresent()) {
            upstreamSessions.put(tx, session, issuer, upstream);
        }
        return session.named(upstreamNames.of(issuer, upstream));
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

    private @Nullable Seal addToHistory(
            SignInTransaction current,
            HopOutcome outcome,
            @Nullable UUID account,
            @Nullable Hop hop,
            HopResult result) {
        SignIn signIn = current.signIn();
        return history.add(
                current.tx(),
                new HopRecord(
                        signIn.txn(),
                        signIn.state().visited().size(),
                        signIn.away().issuer(),
                        outcome,
                        hop == null ? Instant.now() : hop.basis().returned(),
                        account,
                        hop == null ? List.of() : hop.executions(),
                        hop == null ? List.of() : hop.verified().sources(),
                        result.dropped()),
                signIn.state().seal());
    }
}
