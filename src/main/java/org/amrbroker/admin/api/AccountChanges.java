package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Sessions;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.History;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Profile;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.database.Database;
import org.amrbroker.database.Transaction;
import org.amrbroker.grant.AccountGrants;
import org.amrbroker.logout.Logout;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.member.Members;
import org.amrbroker.signin.pending.AbandonedSignIns;
import org.amrbroker.web.Ids;

/** What an operator can do to an account. Each change locks the account, and is recorded in its own transaction. */
@Singleton
public final class AccountChanges {
    /** OpenID Connect Core 2. */
    private static final int MAX_SUBJECT_LENGTH = 255;

    /** An account after a change, and whether that made something that was not there. */
    public record Result(Account account, boolean isNew) {}

    private final Database database;
    private final Registry registry;
    private final Accounts accounts;
    private final Sessions sessions;
    private final AccountGrants grants;
    private final Logout logout;
    private final AbandonedSignIns abandoned;
    private final History history;
    private final AdminChanges changes;

    AccountChanges(
            Database database,
            Registry registry,
            Accounts accounts,
            Sessions sessions,
            AccountGrants grants,
            Logout logout,
            AbandonedSignIns abandoned,
            History history,
            AdminChanges changes) {
        this.database = database;
        this.registry = registry;
        this.accounts = accounts;
        this.sessions = sessions;
        this.grants = grants;
        this.logout = logout;
        this.abandoned = abandoned;
        this.history = history;
        this.changes = changes;
    }

    /** Makes an account ahead of its first sign-in. */
    Result make(String id, ObjectNode body, String actor) {
        UUID uuid = Ids.parse(id).orElseThrow(() -> AdminProblem.badRequest("id", "must be a UUID in lower case"));
        Rules rules = registry.rules();
        Map.Entry<String, String> given = Bodies.read(body, members -> {
            members.require("issuer");
            return Map.entry(
                    members.text(
                                    "issuer",
                                    name -> rules.issuer(name)
                                            .filter(named -> named.givesIdentity() && !named.isFederation())
                                            .isPresent(),
                                    "the id of an identity issuer that is no federation")
                            .orElse(""),
                    subject(members));
        });
        Issuer issuer = rules.issuer(given.getKey()).orElseThrow();
        String sub = given.getValue();
        return database.transaction(tx -> {
            Optional<Account> known = accounts.lock(tx, issuer, sub);
            Account account = known.or(() -> accounts.add(tx, uuid, issuer, sub, Profile.of(sub)))
                    .orElseThrow(() -> new AdminProblem(409, "The id " + id + " belongs to another person", List.of()));
            if (!account.id().equals(uuid)) {
                throw new AdminProblem(409, "That subject already has the account " + account.id(), List.of());
            }
            if (known.isEmpty()) {
                record(tx, actor, Change.Effect.CREATED, account, "");
            }
            return new Result(account, known.isEmpty());
        });
    }

    public Result link(String id, String issuerId, ObjectNode body, String actor) {
        Issuer issuer =
                registry.rules().issuer(issuerId).orElseThrow(() -> AdminProblem.notFound("issuers/" + issuerId));
        if (issuer.isFederation()) {
            throw AdminProblem.badRequest("issuer", "is a federation, where only a sign-in can tell the provider");
        }
        String sub = Bodies.read(body, AccountChanges::subject);
        return database.transaction(tx -> {
            Account account = lock(tx, id);
            if (account.issuer().equals(issuer.id())) {
                throw AdminProblem.badRequest("issuer", "is the account's own, where its subject cannot change");
            }
            if (account.subAt(issuer).equals(Optional.of(sub))) {
                return new Result(account, false);
            }
            boolean isNew = !account.links().containsKey(issuer.id());
            linkChanged(tx, account, issuer.id(), isNew ? Change.Effect.CREATED : Change.Effect.REPLACED, actor);
            return new Result(
                    accounts.link(
                            tx,
                            account,
                            issuer.id(),
                            new Account.Link(new Account.Subject(issuer.namespace(), sub), Instant.now(), null)),
                    isNew);
        });
    }

    public void unlink(String id, String issuer, String actor) {
        change(id, (tx, account) -> {
            if (!account.links().containsKey(issuer)) {
                throw AdminProblem.notFound("link at " + issuer);
            }
            linkChanged(tx, account, issuer, Change.Effect.DELETED, actor);
            accounts.unlink(tx, List.of(account.id()), issuer);
        });
    }

    public void endSessions(String id, String actor) {
        change(id, (tx, account) -> {
            logout.cutOff(tx, account);
            record(tx, actor, Change.Effect.DELETED, account, "/sessions");
        });
    }

    public void endSession(String id, String session, String actor) {
        change(id, (tx, account) -> {
            if (Ids.parse(session)
                    .filter(uuid -> logout.cutOff(tx, account, uuid))
                    .isEmpty()) {
                throw AdminProblem.notFound("session " + session + " of this account");
            }
            record(tx, actor, Change.Effect.DELETED, account, "/sessions/" + session);
        });
    }

    public void block(String id, ObjectNode body, String actor) {
        String reason = Bodies.read(body, members -> members.requiredText("reason"));
        change(id, (tx, account) -> {
            accounts.block(tx, account, reason);
            logout.cutOff(tx, account);
            record(
                    tx,
                    actor,
                    account.block() == null ? Change.Effect.CREATED : Change.Effect.REPLACED,
                    account,
                    "/block");
        });
    }

    public void unblock(String id, String actor) {
        change(id, (tx, account) -> {
            if (account.block() != null) {
                accounts.block(tx, account, null);
                record(tx, actor, Change.Effect.DELETED, account, "/block");
            }
        });
    }

    public void erase(String id, String actor) {
        change(id, (tx, account) -> {
            logout.cutOff(tx, account);
            abandoned.endAllOf(tx, account.id());
            history.erase(tx, account.id());
            accounts.delete(tx, account);
            changes.add(tx, actor, "erased", "accounts/" + account.id(), Json.object());
        });
    }

    private static String subject(Members members) {
        members.require("subject");
        return members.text(
                        "subject",
                        sub -> sub.length() <= MAX_SUBJECT_LENGTH,
                        "a string of 1 to " + MAX_SUBJECT_LENGTH + " characters")
                .orElse("");
    }

    private void linkChanged(Transaction tx, Account account, String issuer, Change.Effect effect, String actor) {
        sessions.withdraw(tx, account, issuer);
        grants.endRestingOn(tx, account, issuer);
        record(tx, actor, effect, account, "/links/" + issuer);
    }

    /** The record has no subject and no reason, since it outlives erasure. */
    private void record(Transaction tx, String actor, Change.Effect effect, Account account, String part) {
        changes.add(tx, actor, effect.word(), "accounts/" + account.id() + part, Json.object());
    }

    private void change(String id, BiConsumer<Transaction, Account> work) {
        database.run(tx -> work.accept(tx, lock(tx, id)));
    }

    private Account lock(Transaction tx, String id) {
        return Ids.parse(id)
                .flatMap(uuid -> accounts.lock(tx, uuid))
                .orElseThrow(() -> AdminProblem.notFound("account " + id));
    }
}
