package org.amrbroker.incident;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

/** Finds and ends what rests on recalled hops, for some accounts at a time. They stay locked, so no sign-in slips by. */
@Singleton
final class Recaller {
    /**
     * What a recall reaches of some accounts.
     *
     * @param linked the accounts whose link at the issuer goes, with the earliest time at which it can have been made
     * @param visited the sessions that have a hop at the issuer
     */
    record Reach(
            List<UUID> signIns, Map<UUID, Instant> linked, List<Visited> visited, List<Grant> grants, long uncertain) {
        Counts counts() {
            return new Counts(
                    signIns.size(),
                    visited.stream().filter(each -> !each.recalled().isEmpty()).count(),
                    grants.size(),
                    linked.size(),
                    uncertain);
        }
    }

    record Visited(Session session, List<Hop> recalled, boolean uncertain) {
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

    Reach find(Transaction tx, RecalledHistory history, List<UUID> ids) {
        Recall recall = history.recall();
        Map<UUID, Account> people = accounts.lockAll(tx, ids).stream().collect(toMap(Account::id, account -> account));
        Map<UUID, Instant> linked = new HashMap<>();
        List<UUID> undated = new ArrayList<>();
        for (Account account : people.values()) {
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

        List<UUID> signIns = history.signIns(tx, ids, linked);
        List<Visited> visited = visited(tx, history, people, linked.keySet());
        Set<UUID> resting = Set.copyOf(signIns);
        Set<UUID> ending = visited.stream()
                .filter(Visited::ends)
                .map(each -> each.session().id())
                .collect(Collectors.toCollection(HashSet::new));
        Predicate<Grant> surely = grant -> resting.contains(grant.txn())
                || (!grant.isOffline() && ending.contains(grant.session()))
                || (grant.issuers().contains(recall.issuer()) && linked.containsKey(grant.account()))
                || hopsAt(recall, grant)
                        .anyMatch(hop -> hop.basis().isTimed()
                                && recall.covers(hop.basis().returned()));
        Predicate<Grant> perhaps = grant -> history.reachesPastHistory()
                && grant.issuers().contains(recall.issuer())
                && (grant.snapshot().counted() == null
                        || hopsAt(recall, grant).anyMatch(hop -> !hop.basis().isTimed()));
        List<Grant> ended = grants.of(tx, people.keySet()).stream()
                .filter(surely.or(perhaps))
                .toList();
        long uncertain = undated.size()
                + visited.stream().filter(Visited::uncertain).count()
                + ended.stream().filter(surely.negate()).count();
        return new Reach(signIns, linked, visited, ended, uncertain);
    }

    void end(Transaction tx, Recall recall, Reach reach) {
        accounts.unlink(tx, List.copyOf(reach.linked().keySet()), recall.issuer());
        for (Visited each : reach.visited()) {
            if (reach.linked().containsKey(each.session().account().id())) {
                sessions.withdraw(tx, each.session(), recall.issuer());
            } else if (!each.ends()) {
                sessions.save(tx, each.session().without(recall, each.recalled()));
            }
        }
        logout.end(
                tx,
                reach.visited().stream()
                        .filter(Visited::ends)
                        .map(Visited::session)
                        .toList(),
                reach.grants());
    }

    /** A hop that release 1.0 stored does not say when it came back, so the history is asked. */
    private List<Visited> visited(
            Transaction tx, RecalledHistory history, Map<UUID, Account> people, Set<UUID> unlinked) {
        Recall recall = history.recall();
        List<Session> live = sessions.allOf(tx, people).stream()
                .filter(session -> session.hasHopAt(recall.issuer()))
                .toList();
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
                            .filter(hop -> unlinked.contains(session.account().id())
                                    || returned.apply(hop).map(recall::covers).orElse(true))
                            .toList();
                    return new Visited(
                            session, recalled, recalled.stream().map(returned).anyMatch(Optional::isEmpty));
                })
                .toList();
    }

    private static Stream<Hop> hopsAt(Recall recall, Grant grant) {
        return Stream.ofNullable(grant.snapshot().counted()).flatMap(counted -> hopsAt(recall, counted.hops()));
    }

    private static Stream<Hop> hopsAt(Recall recall, List<Hop> hops) {
        return hops.stream().filter(hop -> hop.issuer().equals(recall.issuer()));
    }
}
