package org.amrbroker.audit;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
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

    private static final String ENDED = "SELECT * FROM sign_ins";
    private static final String PENDING = """
            SELECT txn, client_id, account, started_at, 'pending' AS outcome, NULL AS error, NULL AS reason,
                NULL AS scope, NULL AS consent, NULL AS told, NULL AS reused, NULL AS skipped,
                NULL AS request, NULL AS ip, NULL AS user_agent FROM pending_sign_ins""";

    private static final String NEWEST_FIRST = "txn DESC";
    private static final SkipScan ROUTES = new SkipScan("sign_ins", "outcome, issuers", NEWEST_FIRST);

    private final Lookups lookups;

    SignInSearch(Lookups lookups) {
        this.lookups = lookups;
    }

    public Optional<StoredSignIn> find(UUID txn) {
        Where it = Where.ALWAYS.ifGiven("txn = ?", txn);
        return read(List.of(it.first(1, ENDED, NEWEST_FIRST), it.first(1, PENDING, NEWEST_FIRST)), 1).stream()
                .findFirst();
    }

    /** Newest first. */
    public Page<StoredSignIn> page(Filter filter, int limit) {
        List<Sql> sources = new ArrayList<>();
        if (!"pending".equals(filter.outcome())) {
            sources.add(ended(filter, limit + 1));
        }
        if (filter.incident() == null
                && (filter.outcome() == null || filter.outcome().equals("pending"))) {
            sources.add(common(filter)
                    .ifGiven("client_id = ?", filter.clientId())
                    .ifGiven("? IN (SELECT issuer FROM hops WHERE hops.txn = pending_sign_ins.txn)", filter.issuer())
                    .first(limit + 1, PENDING, NEWEST_FIRST));
        }
        return Page.of(read(sources, limit + 1), limit, signIn -> signIn.txn().toString());
    }

    static Map<UUID, StoredSignIn> all(Statements database, List<UUID> txns) {
        Map<UUID, List<StoredHop>> hops = StoredHop.of(database, txns);
        return database.all(Sql.of(ENDED + " WHERE txn = ANY (?::uuid[])", txns), StoredSignIn::read).stream()
                .collect(toMap(StoredSignIn::txn, signIn -> signIn.with(hops.getOrDefault(signIn.txn(), List.of()))));
    }

    private List<StoredSignIn> read(List<Sql> sources, int limit) {
        return lookups.run(database -> {
            List<StoredSignIn> found = sources.stream()
                    .flatMap(sql -> database.all(sql, StoredSignIn::read).stream())
                    // PostgreSQL orders UUIDs as their text is ordered; UUID.compareTo does not.
                    .sorted(Comparator.comparing(
                                    (StoredSignIn each) -> each.txn().toString())
                            .reversed())
                    .limit(limit)
                    .toList();
            Map<UUID, List<StoredHop>> hops =
                    StoredHop.of(database, found.stream().map(StoredSignIn::txn).toList());
            return found.stream()
                    .map(signIn -> signIn.with(hops.getOrDefault(signIn.txn(), List.of())))
                    .toList();
        });
    }

    private static Sql ended(Filter filter, int limit) {
        Where route = Where.ALWAYS
                .ifGiven("prefix.outcome = ?", filter.outcome())
                .ifGiven("? = ANY (prefix.issuers)", filter.issuer());
        if (filter.account() != null
                || filter.incident() != null
                || (filter.clientId() == null && filter.outcome() == null && filter.issuer() == null)) {
            return common(filter)
                    .and(route)
                    .ifGiven("txn IN (SELECT txn FROM incident_sign_ins WHERE incident = ?)", filter.incident())
                    .ifGiven("client_id = ?", filter.clientId())
                    .first(limit, ENDED + " prefix", NEWEST_FIRST);
        }
        // With ANY in place of =, only the index that starts with that column gives the order. The planner would
        // otherwise walk back through all sign-ins, in the hope of finding enough soon.
        Where prefix = common(filter).and(Sql.of("issuers = prefix.issuers"));
        return ROUTES.newest(
                limit,
                route,
                count -> filter.clientId() == null
                        ? prefix.and(Sql.of("outcome = ANY (ARRAY[prefix.outcome])"))
                                .first(count, ENDED, "outcome DESC, txn DESC")
                        : prefix.and(Sql.of(
                                        "outcome = prefix.outcome AND client_id = ANY (ARRAY[?])", filter.clientId()))
                                .first(count, ENDED, "client_id DESC, txn DESC"));
    }

    private static Where common(Filter filter) {
        return filter.started().onTxn().ifGiven("txn < ?", filter.before()).ifGiven("account = ?", filter.account());
    }
}
