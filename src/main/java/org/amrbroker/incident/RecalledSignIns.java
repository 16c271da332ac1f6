package org.amrbroker.incident;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;

/** The sign-ins that a query finds. They stay in the database, since one account may have any number. */
record RecalledSignIns(Sql query) {
    long count(Transaction tx) {
        return tx.first(from(Sql.of("SELECT count(*)")), row -> row.number("count"))
                .orElseThrow();
    }

    /** Lists them under an incident, and says how many they are. */
    long store(Transaction tx, UUID incident) {
        return tx.execute(from(Sql.of("INSERT INTO incident_sign_ins (incident, txn) SELECT ?, txn", incident)));
    }

    Set<UUID> among(Transaction tx, List<UUID> txns) {
        Sql sql = Sql.join(" ", List.of(from(Sql.of("SELECT txn")), Sql.of("WHERE txn = ANY (?::uuid[])", txns)));
        return Set.copyOf(tx.all(sql, row -> row.uuid("txn")));
    }

    private Sql from(Sql select) {
        return Sql.join(" ", List.of(select, Sql.of("FROM ("), query, Sql.of(") found")));
    }
}
