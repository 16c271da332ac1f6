package org.amrbroker.grant;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.amrbroker.database.Database;
import org.amrbroker.database.IdRanges;
import org.amrbroker.database.Sql;
import org.amrbroker.registry.Edited;

/** Ends the grants that changed rules would not give, in the transaction that stores the change, and so for good. */
@Singleton
final class WithdrawnTrust {
    private static final int GRANTS_JUDGED_AT_ONCE = 100;

    private final Database database;
    private final Grants grants;

    WithdrawnTrust(Database database, Grants grants) {
        this.database = database;
        this.grants = grants;
    }

    /** No index finds the grants of a client or an issuer, since every sign-in would pay for it. So all are walked. */
    void endGrants(@Observes Edited edited) {
        RuleEffects effects = RuleEffects.of(edited);
        if (!effects.isEmpty()) {
            IdRanges.walk(database, "grants", "txn", (after, until) -> {
                database.execute(Sql.join(
                        " ", List.of(Sql.of("DELETE FROM grants WHERE"), within(after, until, effects.withdrawn()))));
                judge(after, until, effects);
            });
        }
    }

    private void judge(UUID from, UUID until, RuleEffects effects) {
        for (UUID after = from; !effects.changed().isEmpty(); ) {
            List<Grant> part = grants.where(
                    database,
                    Sql.join(
                            " ",
                            List.of(
                                    within(after, until, effects.changed()),
                                    Sql.of("ORDER BY txn LIMIT ?", GRANTS_JUDGED_AT_ONCE))));
            database.execute(Sql.of(
                    "DELETE FROM grants WHERE txn = ANY (?::uuid[])",
                    part.stream().filter(effects::ends).map(Grant::txn).toList()));
            if (part.size() < GRANTS_JUDGED_AT_ONCE) {
                return;
            }
            after = part.get(part.size() - 1).txn();
        }
    }

    private static Sql within(UUID after, UUID until, RuleEffects.Parties parties) {
        return Sql.of(
                "txn > ? AND txn <= ? AND (client_id = ANY (?::text[]) OR issuers && ?::text[])",
                after,
                until,
                parties.clients(),
                parties.issuers());
    }
}
