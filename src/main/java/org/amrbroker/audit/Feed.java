package org.amrbroker.audit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.jspecify.annotations.Nullable;

/** Every sign-in that has ended and every change, in an order that never changes. Sign-ins only add to a queue, and share no lock. */
@Singleton
public final class Feed {
    private static final int PLACED_BY_A_READER = 10_000;

    /** Positions start from the clock, so that they still rise after a restore from a backup. */
    private static final String PLACE = """
            WITH taken AS (DELETE FROM feed_queue WHERE ctid = ANY (ARRAY (SELECT ctid FROM feed_queue LIMIT ?)) RETURNING *)
            INSERT INTO feed (position, at, txn, change)
            SELECT greatest((SELECT max(position) FROM feed), (extract(epoch FROM now()) * 1000000)::bigint)
                   + row_number() OVER (ORDER BY at), at, txn, change
            FROM taken""";

    private static final String AFTER = """
            SELECT * FROM feed f WHERE position > ?
            AND (SELECT true FROM sign_ins WHERE txn = f.txn UNION ALL SELECT true FROM admin_changes WHERE id = f.change)
            ORDER BY position LIMIT ?""";

    private static final PageQuery PAGES = new PageQuery("position", """
            coalesce((SELECT length(request::text) FROM sign_ins WHERE txn = item.txn), 0)
            + coalesce((SELECT length(detail::text) FROM admin_changes WHERE id = item.change), 0) +\s""" + SignInSearch.LENGTH_OF_HOPS);

    private record Entry(
            long position, Instant at, @Nullable UUID txn, long change) {}

    private final Database database;
    private final Lookups lookups;

    Feed(Database database, Lookups lookups) {
        this.database = database;
        this.lookups = lookups;
    }

    /** Gives positions to items that are committed, and says to how many. The lock makes positions commit in order. */
    public int place(Transaction tx, int limit) {
        tx.all(Sql.of("SELECT pg_advisory_xact_lock(hashtext('amr-broker feed'))"), row -> true);
        return tx.execute(Sql.of(PLACE, limit));
    }

    /** Its {@code next} is never {@code null}. */
    public Page<ObjectNode> after(long position, int limit) {
        database.run(tx -> place(tx, PLACED_BY_A_READER));
        return lookups.run(snapshot -> {
            List<Entry> entries = PAGES.read(
                            snapshot,
                            Sql.of(AFTER, position, limit),
                            limit,
                            row -> new Entry(
                                    row.number("position"),
                                    row.time("at"),
                                    row.optionalUuid("txn"),
                                    row.number("change")),
                            entry -> Long.toString(entry.position()))
                    .items();
            Map<UUID, StoredSignIn> signIns = SignInSearch.all(
                    snapshot,
                    entries.stream()
                            .flatMap(entry -> Stream.ofNullable(entry.txn()))
                            .toList());
            Map<Long, AdminChanges.Entry> changes = AdminChanges.all(
                    snapshot, entries.stream().map(Entry::change).toList());
            List<ObjectNode> items = entries.stream()
                    .map(entry -> Json.object()
                            .put("type", entry.txn() == null ? "change" : "sign_in")
                            .put("at", entry.at().toString())
                            .<ObjectNode>set(
                                    "data",
                                    entry.txn() == null
                                            ? requireNonNull(changes.get(entry.change()))
                                                    .toJson()
                                            : requireNonNull(signIns.get(entry.txn()))
                                                    .toJson()))
                    .toList();
            return new Page<>(
                    items,
                    Long.toString(
                            entries.isEmpty()
                                    ? position
                                    : entries.get(entries.size() - 1).position()));
        });
    }
}
