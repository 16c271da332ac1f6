package org.amrbroker.audit;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.amrbroker.database.Sql;
import org.jspecify.annotations.Nullable;

/** Finds executions, by the time at which they were performed. */
@Singleton
public final class ExecutionSearch {
    /** What is {@code null} matches anything. */
    public record Filter(
            @Nullable UUID account,
            @Nullable String issuer,
            @Nullable String method,
            Interval performed,
            StoredExecution.@Nullable Place before) {}

    private static final String ALL = "SELECT * FROM executions";
    private static final String NEWEST_FIRST = "time DESC, txn DESC, hop DESC, position DESC";
    private static final PageQuery PAGES = new PageQuery(NEWEST_FIRST, "length(concat(location, properties))");

    private final Lookups lookups;

    ExecutionSearch(Lookups lookups) {
        this.lookups = lookups;
    }

    /** Newest first. */
    public Page<StoredExecution> page(Filter filter, int limit) {
        return lookups.run(database -> PAGES.read(
                database,
                newest(filter, limit + 1),
                limit,
                StoredExecution::read,
                execution -> execution.place().text()));
    }

    private static Sql newest(Filter filter, int limit) {
        Where kind = Where.ALWAYS
                .ifGiven("prefix.issuer = ?", filter.issuer())
                .ifGiven("prefix.method = ?", filter.method());
        Where when = filter.performed().on("time").and(before(filter.before()));
        if (filter.account() != null) {
            return when.and(kind).ifGiven("account = ?", filter.account()).first(limit, ALL + " prefix", NEWEST_FIRST);
        }
        Where prefix = when.and(Sql.of("issuer = prefix.issuer AND method = prefix.method"));
        // An execution may be much older than its sign-in, so every partition may hold the newest.
        return new SkipScan(
                        "executions",
                        List.of("issuer", "method"),
                        SkipScan.leading(filter.issuer(), filter.method()),
                        Where.ALWAYS)
                .newest(limit, NEWEST_FIRST, kind, count -> prefix.first(count, ALL, NEWEST_FIRST));
    }

    private static Where before(StoredExecution.@Nullable Place place) {
        return place == null
                ? Where.ALWAYS
                : new Where(Sql.of(
                        "time <= ? AND (time < ? OR (txn, hop, position) < (?, ?, ?))",
                        place.time(),
                        place.time(),
                        place.txn(),
                        place.hop(),
                        place.position()));
    }
}
