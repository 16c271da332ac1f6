package org.amrbroker.audit;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.keys.TimedIds;
import org.jspecify.annotations.Nullable;

/** Finds sign-ins, ended and pending. */
@Singleton
public final class SignInSearch {
    public static final List<String> OUTCOMES = List.of("issued", "denied", "pending");

    /** What is {@code null} matches anything. {@code issuer} matches a hop there, whatever came of it. */
    public record Filter(
            @Nullable UUID account,
            @Nullable String clientId,
            @Nullable String issuer,
            @Nullable String outcome,
            Interval started,
            @Nullable UUID before,
            @Nullable UUID incident) {
        /** The latest of one account, or with none of all. */
        public static Filter of(@Nullable UUID account) {
            return new Filter(account, null, null, null, new Interval(null, null), null, null);
        }
    }

    /** The JSON in the hops and executions of the sign-in {@code item}. */
    static final String LENGTH_OF_HOPS = """
            coalesce((SELECT sum(length(dropped::text)) FROM hops WHERE txn = item.txn), 0)
            + coalesce((SELECT sum(length(concat(location, properties))) FROM executions WHERE txn = item.txn), 0)""";

    private static final String ENDED = "SELECT txn FROM sign_ins";

    /** One that was ended while a request held it may be pending again. */
    private static final String RECORDS = """
            SELECT DISTINCT ON (txn) * FROM (
                SELECT txn, client_id, account, started_at, outcome, error, reason, scope, consent, told, reused, skipped,
                    request, ip, user_agent FROM sign_ins WHERE txn = ANY (?::uuid[])
                UNION ALL
                SELECT txn, client_id, account, started_at, 'pending', NULL, NULL, NULL, NULL, NULL, NULL, NULL,
                    request, ip, user_agent FROM pending_sign_ins WHERE txn = ANY (?::uuid[])) either
            ORDER BY txn, outcome = 'pending'""";

    private static final String NEWEST_FIRST = "txn DESC";
    private static final PageQuery PAGES = new PageQuery(NEWEST_FIRST, "length(concat(request)) + " + LENGTH_OF_HOPS);

    private final Lookups lookups;

    SignInSearch(Lookups lookups) {
        this.lookups = lookups;
    }

    public Optional<StoredSignIn> find(UUID txn) {
        return Optional.ofNullable(
                lookups.run(database -> all(database, List.of(txn))).get(txn));
    }

    /** Newest first. */
    public Page<StoredSignIn> page(Filter filter, int limit) {
        return lookups.run(database -> {
            List<UUID> txns = Stream.concat(
                            ended(database, filter, limit + 1).stream(), pending(database, filter, limit + 1).stream())
                    .toList();
            Page<StoredSignIn> page = PAGES.read(
                    database,
                    Sql.of(RECORDS, txns, txns),
                    limit,
                    StoredSignIn::read,
                    each -> each.txn().toString());
            return new Page<>(withHops(database, page.items()), page.next());
        });
    }

    static Map<UUID, StoredSignIn> all(Statements database, List<UUID> txns) {
        return withHops(database, database.all(Sql.of(RECORDS, txns, txns), StoredSignIn::read)).stream()
                .collect(toMap(StoredSignIn::txn, signIn -> signIn));
    }

    private static List<StoredSignIn> withHops(Statements database, List<StoredSignIn> found) {
        Map<UUID, List<StoredHop>> hops =
                StoredHop.of(database, found.stream().map(StoredSignIn::txn).toList());
        return found.stream()
                .map(signIn -> signIn.with(hops.getOrDefault(signIn.txn(), List.of())))
                .toList();
    }

    private static List<UUID> pending(Statements database, Filter filter, int limit) {
        if (filter.incident() != null
                || (filter.outcome() != null && !filter.outcome().equals("pending"))) {
            return List.of();
        }
        Where wanted = common(filter)
                .ifGiven("client_id = ?", filter.clientId())
                .ifGiven("? IN (SELECT issuer FROM hops WHERE hops.txn = pending_sign_ins.txn)", filter.issuer());
        return txns(database, wanted.first(limit, "SELECT txn FROM pending_sign_ins", NEWEST_FIRST));
    }

    private static List<UUID> ended(Statements database, Filter filter, int limit) {
        if ("pending".equals(filter.outcome())) {
            return List.of();
        }
        if (filter.account() != null
                || filter.incident() != null
                || (filter.clientId() == null && filter.outcome() == null && filter.issuer() == null)) {
            Where wanted = common(filter)
                    .and(route(filter))
                    .ifGiven("txn IN (SELECT txn FROM incident_sign_ins WHERE incident = ?)", filter.incident())
                    .ifGiven("client_id = ?", filter.clientId());
            return txns(database, wanted.first(limit, ENDED + " prefix", NEWEST_FIRST));
        }
        Interval unread = new Interval(
                null,
                filter.before() == null
                        ? null
                        : TimedIds.timeOf(filter.before()).plusMillis(1));
        List<UUID> found = new ArrayList<>();
        for (Interval partition : Partitions.newestFirst(database)) {
            if (found.size() < limit && partition.overlaps(filter.started()) && partition.overlaps(unread)) {
                found.addAll(txns(database, byRoute(filter, partition.onTxn(), limit - found.size())));
            }
        }
        return found;
    }

    private static List<UUID> txns(Statements database, Sql search) {
        return database.all(search, row -> row.uuid("txn"));
    }

    private static Sql byRoute(Filter filter, Where partition, int limit) {
        SkipScan scan = filter.clientId() == null
                ? new SkipScan(
                        "sign_ins", List.of("outcome", "issuers"), SkipScan.leading(filter.outcome(), null), partition)
                : new SkipScan(
                        "sign_ins",
                        List.of("client_id", "outcome", "issuers"),
                        SkipScan.leading(filter.clientId(), filter.outcome()),
                        partition);
        // With ANY in place of =, only the index that starts with that column gives the order. The planner would
        // otherwise walk back through all sign-ins, in the hope of finding enough soon.
        String first = scan.columns().get(0);
        Where prefix = common(filter)
                .and(partition)
                .and(Sql.of("%1$s = ANY (ARRAY[prefix.%1$s]) AND issuers = prefix.issuers".formatted(first)))
                .and(filter.clientId() == null ? Where.ALWAYS.sql() : Sql.of("outcome = prefix.outcome"));
        return scan.newest(
                limit, NEWEST_FIRST, route(filter), count -> prefix.first(count, ENDED, first + " DESC, txn DESC"));
    }

    private static Where route(Filter filter) {
        return Where.ALWAYS
                .ifGiven("prefix.outcome = ?", filter.outcome())
                .ifGiven("? = ANY (prefix.issuers)", filter.issuer());
    }

    private static Where common(Filter filter) {
        return filter.started().onTxn().ifGiven("txn < ?", filter.before()).ifGiven("account = ?", filter.account());
    }
}
