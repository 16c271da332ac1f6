package org.amrbroker.admin.api;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Sessions;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.History;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.database.Transaction;
import org.amrbroker.grant.Grants;
import org.amrbroker.logout.Logout;
import org.amrbroker.registry.Change;
import org.amrbroker.signin.pending.AbandonedSignIns;
import org.amrbroker.web.Ids;

/** Links and erases accounts. Each change locks the account, and is recorded in its own transaction. */
@Singleton
final class AccountChanges {
    record Linked(Account account, boolean isNew) {}

    private final Database database;
    private final Accounts accounts;
    private final Sessions sessions;
    private final Grants grants;
    private final Logout logout;
    private final AbandonedSignIns abandoned;
    private final History history;
    private final AdminChanges changes;

    AccountChanges(
            Database database,
            Accounts accounts,
            Sessions sessions,
            Grants grants,
            Logout logout,
            AbandonedSignIns abandoned,
            History history,
            AdminChanges changes) {
        this.database = database;
        this.accounts = accounts;
        this.sessions = sessions;
        this.grants = grants;
        this.logout = logout;
        this.abandoned = abandoned;
        this.history = history;
        this.changes = changes;
    }

    Linked link(String id, Issuer issuer, String sub, String actor) {
        return database.transaction(tx -> {
            Account account = lock(tx, id);
            if (account.issuer().equals(issuer.id())) {
                throw AdminProblem.badRequest("issuer", "is the account's own, where its subject cannot change");
            }
            if (account.subAt(issuer).equals(Optional.of(sub))) {
                return new Linked(account, false);
            }
            boolean isNew = !account.links().containsKey(issuer.id());
            linkChanged(tx, account, issuer.id(), isNew ? Change.Effect.CREATED : Change.Effect.REPLACED, actor);
            return new Linked(accounts.link(tx, account, issuer, sub), isNew);
        });
    }

    void unlink(String id, String issuer, String actor) {
        database.run(tx -> {
            Account account = lock(tx, id);
            if (!account.links().containsKey(issuer)) {
                throw AdminProblem.notFound("link at " + issuer);
            }
            linkChanged(tx, account, issuer, Change.Effect.DELETED, actor);
            accounts.unlink(tx, account, issuer);
        });
    }

    void erase(String id, String actor) {
        database.run(tx -> {
            Account account = lock(tx, id);
            logout.everywhere(tx, account);
            grants.endAllOf(tx, account);
            abandoned.endAllOf(tx, account.id());
            history.erase(tx, account.id());
            accounts.delete(tx, account);
            changes.add(tx, actor, "erased", "accounts/" + account.id(), Json.object());
        });
    }

    /** The record leaves the link's subject out, since it outlives erasure. */
    private void linkChanged(Transaction tx, Account account, String issuer, Change.Effect effect, String actor) {
        sessions.withdraw(tx, account, issuer);
        grants.endRestingOn(tx, account, issuer);
        changes.add(tx, actor, effect.word(), "accounts/" + account.id() + "/links/" + issuer, Json.object());
    }

    private Account lock(Transaction tx, String id) {
        return Ids.parse(id)
                .flatMap(uuid -> accounts.lock(tx, uuid))
                .orElseThrow(() -> AdminProblem.notFound("account " + id));
    }
}
