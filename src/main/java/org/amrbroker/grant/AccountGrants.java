package org.amrbroker.grant;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.oauth.Pseudonyms;

/** Ends the grants of accounts. The methods that give sessions name the clients that should hear of it. */
@Singleton
public final class AccountGrants {
    private static final String RETURNING =
            "RETURNING coalesce(session, offline_session) AS session, client_id) SELECT DISTINCT * FROM ended";

    private final Grants grants;
    private final Pseudonyms pseudonyms;

    AccountGrants(Grants grants, Pseudonyms pseudonyms) {
        this.grants = grants;
        this.pseudonyms = pseudonyms;
    }

    /** Goes through the live grants of these accounts, whatever their standing. One account may have any number. */
    public void forAllOf(Transaction tx, Collection<UUID> accounts, Consumer<List<Grant>> action) {
        grants.forAllWhere(tx, Sql.of("account = ANY (?::uuid[]) AND expires_at > ?", accounts, Instant.now()), action);
    }

    public void end(Transaction tx, List<Grant> ended) {
        tx.queue(Sql.of(
                "DELETE FROM grants WHERE txn = ANY (?::uuid[])",
                ended.stream().map(Grant::txn).toList()));
    }

    /** As a logout does: grants with {@code offline_access} outlive their session. */
    public void endOnline(Transaction tx, Account account, List<UUID> sessions) {
        tx.queue(Sql.of("DELETE FROM grants WHERE account = ? AND session = ANY (?::uuid[])", account.id(), sessions));
    }

    public List<Sessions.Ended> endAll(Transaction tx, Account account) {
        return end(tx, account, Sql.of("true"));
    }

    /** Those that came from the session, offline ones too. */
    public List<Sessions.Ended> endFrom(Transaction tx, Account account, UUID session) {
        return end(tx, account, from(tx, account, session));
    }

    public List<Sessions.Ended> endFrom(Transaction tx, Account account, UUID session, String restingOn) {
        return end(
                tx,
                account,
                Sql.join(" AND ", List.of(from(tx, account, session), Sql.of("? = ANY (issuers)", restingOn))));
    }

    public void endRestingOn(Transaction tx, Account account, String issuer) {
        tx.queue(Sql.of("DELETE FROM grants WHERE account = ? AND ? = ANY (issuers)", account.id(), issuer));
    }

    /** An offline grant of release 1.0 names its session only by its {@code sid}. */
    private Sql from(Transaction tx, Account account, UUID session) {
        List<UUID> released =
                grants
                        .where(tx, Sql.of("account = ? AND session IS NULL AND offline_session IS NULL", account.id()))
                        .stream()
                        .filter(grant -> pseudonyms
                                .sessionId(grant.clientId(), session)
                                .equals(grant.snapshot().sessionId()))
                        .map(Grant::txn)
                        .toList();
        return Sql.of("(? IN (session, offline_session) OR txn = ANY (?::uuid[]))", session, released);
    }

    private static List<Sessions.Ended> end(Transaction tx, Account account, Sql condition) {
        Sql delete = Sql.join(
                " ",
                List.of(
                        Sql.of("WITH ended AS (DELETE FROM grants WHERE account = ? AND", account.id()),
                        condition,
                        Sql.of(RETURNING)));
        return tx
                .all(delete, row -> {
                    List<String> client = List.of(row.text("client_id"));
                    return Optional.ofNullable(row.optionalUuid("session"))
                            .map(id -> new Sessions.Ended(id, account.id(), client));
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }
}
