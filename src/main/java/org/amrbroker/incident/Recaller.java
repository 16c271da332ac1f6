package org.amrbroker.incident;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Recall;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Transaction;
import org.amrbroker.grant.AccountGrants;
import org.amrbroker.grant.Grant;
import org.amrbroker.logout.Logout;
import org.jspecify.annotations.Nullable;

/** Finds and ends what rests on recalled hops, for some accounts at a time. They stay locked, so no sign-in slips by. */
@Singleton
final class Recaller {
    /** A session that has a hop at the issuer. */
    private record Visited(Session session, List<Hop> recalled, boolean uncertain) {
        boolean ends() {
            return recalled.stream()
                    .anyMatch(hop -> hop.issuer().equals(session.account().issuer()));
        }
    }

    private final Accounts accounts;
    private final Sessions sessions;
    private final AccountGrants grants;
    private final Logout logout;

    Recaller(Accounts accounts, Sessions sessions, AccountGrants grants, Logout logout) {
        this.accounts = accounts;
        this.sessions = sessions;
        this.grants = grants;
        this.logout = logout;
    }

    /** Counts what the recall reaches of these accounts. With an {@code incident}, it ends that too. */
    Counts reach(Transaction tx, RecalledHistory history, List<UUID> ids, @Nullable UUID incident) {
        return new Reach(tx, history, ids, incident).counts();
    }

    /** One call of {@link #reach}. */
    private final class Reach {
        private final Transaction tx;
        private final RecalledHistory history;
        private final Recall recall;
        private final List<UUID> ids;
        private final @Nullable UUID incident;

        /** The accounts whose link at the issuer goes, with the earliest time at which it can have been made. */
        private final Map<UUID, Instant> linked = new HashMap<>();

        private final Set<UUID> endingSessions = new HashSet<>();
        private Counts counts = Counts.NONE;

        Reach(Transaction tx, RecalledHistory history, List<UUID> ids, @Nullable UUID incident) {
            this.tx = tx;
            this.history = history;
            this.ids = ids;
            this.incident = incident;
            recall = history.recall();
        }

        Counts counts() {
            Map<UUID, Account> people =
                    accounts.lockAll(tx, ids).stream().collect(toMap(Account::id, account -> account));
            reachLinks(people.values());
            sessions.forAllOf(tx, people, this::reachSessions);
            RecalledSignIns signIns = history.signIns(ids, linked);
            grants.forAllOf(tx, people.keySet(), part -> reachGrants(part, signIns));
            return counts.plus(
                    new Counts(incident == null ? signIns.count(tx) : signIns.store(tx, incident), 0, 0, 0, 0));
        }

        private void reachLinks(Collection<Account> people) {
            List<UUID> undated = new ArrayList<>();
            for (Account account : people) {
                Account.Link link = account.links().get(recall.issuer());
                Instant created = link == null ? null : link.created();
                if (link != null && created == null) {
                    undated.add(account.id());
                } else if (link != null && created != null && link.txn() != null && recall.covers(created)) {
                    linked.put(account.id(), created.truncatedTo(ChronoUnit.MICROS));
                }
            }
            undated.removeAll(history.linkedAtAnotherTime(tx, undated));
            undated.forEach(id -> linked.put(id, recall.since()));
            counts = counts.plus(new Counts(0, 0, 0, linked.size(), undated.size()));
            if (incident != null) {
                accounts.unlink(tx, List.copyOf(linked.keySet()), recall.issuer());
            }
        }

        private void reachSessions(List<Session> part) {
            List<Visited> visited = visited(part.stream()
                    .filter(session -> session.hasHopAt(recall.issuer()))
                    .toList());
            List<Session> ending =
                    visited.stream().filter(Visited::ends).map(Visited::session).toList();
            ending.forEach(session -> endingSessions.add(session.id()));
            counts = counts.plus(new Counts(
                    0,
                    visited.stream().filter(each -> !each.recalled().isEmpty()).count(),
                    0,
                    0,
                    visited.stream().filter(Visited::uncertain).count()));
            if (incident == null) {
                return;
            }
            for (Visited each : visited) {
                if (linked.containsKey(each.session().account().id())) {
                    sessions.withdraw(tx, each.session(), recall.issuer());
                } else if (!each.ends()) {
                    sessions.save(tx, each.session().without(recall, each.recalled()));
                }
            }
            logout.endSessions(tx, ending);
        }

        private void reachGrants(List<Grant> part, RecalledSignIns signIns) {
            Set<UUID> resting = signIns.among(tx, part.stream().map(Grant::txn).toList());
            Predicate<Grant> surely = grant -> resting.contains(grant.txn())
                    || (!grant.isOffline() && endingSessions.contains(grant.session()))
                    || (grant.issuers().contains(recall.issuer()) && linked.containsKey(grant.account()))
                    || hopsAt(recall, grant)
                            .anyMatch(hop -> hop.basis().isTimed()
                                    && recall.covers(hop.basis().returned()));
            Predicate<Grant> perhaps = grant -> history.reachesPastHistory()
                    && grant.issuers().contains(recall.issuer())
                    && (grant.snapshot().counted() == null
                            || hopsAt(recall, grant)
                                    .anyMatch(hop -> !hop.basis().isTimed()));
            List<Grant> ending = part.stream().filter(surely.or(perhaps)).toList();
            counts = counts.plus(new Counts(
                    0,
                    0,
                    ending.size(),
                    0,
                    ending.stream().filter(surely.negate()).count()));
            if (incident != null) {
                logout.endGrants(tx, ending);
            }
        }

        /** A hop that release 1.0 stored does not say when it came back, so the history is asked. */
        private List<Visited> visited(List<Session> live) {
            Map<UUID, Instant> times = history.hopTimes(
                    tx,
                    live.stream()
                            .flatMap(session -> hopsAt(recall, session.stored().hops())
                                    .filter(hop -> !hop.basis().isTimed())
                                    .flatMap(hop -> session.stored().originOf(hop).stream()))
                            .toList());
            return live.stream()
                    .map(session -> {
                        Function<Hop, Optional<Instant>> returned =
                                hop -> hop.basis().isTimed()
                                        ? Optional.of(hop.basis().returned())
                                        : session.stored().originOf(hop).map(times::get);
                        List<Hop> recalled = hopsAt(recall, session.stored().hops())
                                .filter(hop ->
                                        linked.containsKey(session.account().id())
                                                || returned.apply(hop)
                                                        .map(recall::covers)
                                                        .orElse(true))
                                .toList();
                        return new Visited(
                                session,
                                recalled,
                                recalled.stream().map(returned).anyMatch(Optional::isEmpty));
                    })
                    .toList();
        }
    }

    private static Stream<Hop> hopsAt(Recall recall, Grant grant) {
        return Stream.ofNullable(grant.snapshot().counted()).flatMap(counted -> hopsAt(recall, counted.hops()));
    }

    private static Stream<Hop> hopsAt(Recall recall, List<Hop> hops) {
        return hops.stream().filter(hop -> hop.issuer().equals(recall.issuer()));
    }
}
