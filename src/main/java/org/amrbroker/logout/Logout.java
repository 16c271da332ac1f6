package org.amrbroker.logout;

import static java.util.stream.Collectors.toSet;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Transaction;
import org.amrbroker.grant.AccountGrants;
import org.amrbroker.grant.Grant;
import org.amrbroker.web.Browsers;

/** Ends sessions together with their grants, and queues a logout token for each client that wants one. */
@Singleton
public final class Logout {
    private final Accounts accounts;
    private final Sessions sessions;
    private final UpstreamSessions upstream;
    private final AccountGrants grants;
    private final Deliveries deliveries;

    Logout(
            Accounts accounts,
            Sessions sessions,
            UpstreamSessions upstream,
            AccountGrants grants,
            Deliveries deliveries) {
        this.accounts = accounts;
        this.sessions = sessions;
        this.upstream = upstream;
        this.grants = grants;
        this.deliveries = deliveries;
    }

    /** Ends a session, and the person's others in the same browser. Offline grants live on. Gives the ids of their clients. */
    public List<String> ofSession(Transaction tx, UUID session, Browsers.Browser browser) {
        return accounts.lockBySession(tx, session)
                .map(account -> {
                    List<Sessions.Ended> ended = sessions.endInBrowser(tx, session, browser.ids());
                    signOut(tx, account, ended);
                    return ended.stream()
                            .flatMap(each -> each.clients().stream())
                            .sorted()
                            .toList();
                })
                .orElse(List.of());
    }

    /** The same for one session of an account that is locked. */
    public void ofSession(Transaction tx, Account account, UUID session) {
        signOut(tx, account, sessions.end(tx, account, session));
    }

    /** Ends a session with all that came from it, offline grants too. False if there was nothing to end. */
    public boolean cutOff(Transaction tx, Account account, UUID session) {
        return tell(tx, account, sessions.end(tx, account, session), grants.endFrom(tx, account, session));
    }

    /** Ends every session and every grant of the account. */
    public void cutOff(Transaction tx, Account account) {
        tell(tx, account, sessions.endAll(tx, account), grants.endAll(tx, account));
    }

    /** Takes an issuer's hops out of a session, and ends the grants that rest on them. */
    public void withdraw(Transaction tx, Session session, String issuer) {
        sessions.withdraw(tx, session, issuer);
        deliveries.queue(tx, grants.endFrom(tx, session.account(), session.id(), issuer));
    }

    /** Ends just these, and none of their grants. Their accounts are locked. The logout tokens go out in the background. */
    public void endSessions(Transaction tx, List<Session> ending) {
        tellLater(tx, sessions.end(tx, ending.stream().map(Session::id).toList()));
    }

    /** The same for grants. */
    public void endGrants(Transaction tx, List<Grant> ending) {
        grants.end(tx, ending);
        List<Sessions.Ended> ended = new ArrayList<>();
        for (Grant grant : ending) {
            if (grant.session() != null && grant.account() != null) {
                ended.add(new Sessions.Ended(grant.session(), grant.account(), List.of(grant.clientId())));
            }
        }
        tellLater(tx, ended);
    }

    private void tellLater(Transaction tx, List<Sessions.Ended> ended) {
        upstream.dropUnused(tx, ended.stream().map(Sessions.Ended::account).collect(toSet()));
        deliveries.store(tx, ended);
    }

    private void signOut(Transaction tx, Account account, List<Sessions.Ended> ended) {
        grants.endOnline(tx, account, ended.stream().map(Sessions.Ended::id).toList());
        tell(tx, account, ended, List.of());
    }

    private boolean tell(
            Transaction tx, Account account, List<Sessions.Ended> ofSessions, List<Sessions.Ended> ofGrants) {
        List<Sessions.Ended> ended =
                Stream.concat(ofSessions.stream(), ofGrants.stream()).toList();
        upstream.dropUnused(tx, List.of(account.id()));
        deliveries.queue(tx, ended);
        return !ended.isEmpty();
    }
}
