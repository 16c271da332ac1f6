package org.amrbroker.logout;

import static java.util.stream.Collectors.groupingBy;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Transaction;
import org.amrbroker.grant.Grants;
import org.amrbroker.web.Browsers;

/** Ends sessions together with their grants, and queues a logout token for each client that wants one. */
@Singleton
public final class Logout {
    private final Sessions sessions;
    private final Grants grants;
    private final Deliveries deliveries;

    private final Accounts accounts;

    Logout(Accounts accounts, Sessions sessions, Grants grants, Deliveries deliveries) {
        this.accounts = accounts;
        this.sessions = sessions;
        this.grants = grants;
        this.deliveries = deliveries;
    }

    /** Ends a session, and the person's others in the same browser. */
    public void ofSession(Transaction tx, UUID session, Browsers.Browser browser) {
        accounts.lockBySession(tx, session)
                .ifPresent(account -> afterEnd(tx, sessions.endInBrowser(tx, session, browser.ids())));
    }

    public void everywhere(Transaction tx, Account account) {
        afterEnd(tx, sessions.endAll(tx, account));
    }

    private void afterEnd(Transaction tx, List<Sessions.Ended> ended) {
        ended.stream()
                .collect(groupingBy(
                        Sessions.Ended::account, Collectors.mapping(Sessions.Ended::id, Collectors.toList())))
                .forEach((account, ids) -> grants.endOf(tx, account, ids));
        deliveries.queue(tx, ended);
    }
}
