package org.amrbroker.provider.endsession;

import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Sessions;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.provider.IdTokenHints;
import org.amrbroker.web.Ids;

/** Finds the live session that an {@code id_token_hint} names. Its {@code sid} is a keyed hash, so the way leads over its {@code txn}. */
@Singleton
final class HintedSessions {
    private static final String ACCOUNT =
            "SELECT account FROM grants WHERE txn = ? UNION ALL SELECT account FROM sign_ins WHERE txn = ? AND account IS NOT NULL";

    private final Database database;
    private final Sessions sessions;
    private final Pseudonyms pseudonyms;

    HintedSessions(Database database, Sessions sessions, Pseudonyms pseudonyms) {
        this.database = database;
        this.sessions = sessions;
        this.pseudonyms = pseudonyms;
    }

    Optional<UUID> namedBy(IdTokenHints.Hint hint) {
        return Ids.parse(hint.txn())
                .flatMap(txn -> database.first(Sql.of(ACCOUNT, txn, txn), row -> row.uuid("account")))
                .flatMap(account -> sessions.idsOf(database, account).stream()
                        .filter(session -> names(hint, session))
                        .findFirst());
    }

    boolean names(IdTokenHints.Hint hint, UUID session) {
        return hint.sessionId().equals(pseudonyms.sessionId(hint.clientId(), session));
    }
}
