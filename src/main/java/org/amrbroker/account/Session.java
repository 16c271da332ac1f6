package org.amrbroker.account;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Client;
import org.amrbroker.web.SessionCookie;

/**
 * One browser's single sign-on state, as its cookie lets it be seen. An older copy of the cookie never gains a later hop.
 *
 * @param browser a keyed hash of the cookie that names the browser
 * @param clients those that have been given a grant
 * @param upstreamNames its {@link UpstreamNames}, oldest first
 */
public record Session(
        SessionCookie cookie,
        Account account,
        String browser,
        SessionHops stored,
        Set<String> clients,
        List<String> upstreamNames,
        Instant expires,
        Status status) {
    private static final int MAX_UPSTREAM_NAMES = 100;
    /** How it differs from its row. */
    enum Status {
        NEW,
        CHANGED,
        STORED
    }

    public UUID id() {
        return cookie.id();
    }

    /** The hops that this cookie may use. */
    public List<Hop> hops() {
        return stored.allowedBy(cookie);
    }

    public Session of(Account updated) {
        return new Session(cookie, updated, browser, stored, clients, upstreamNames, expires, status);
    }

    /** With the hop, and with the cookie that may use it. */
    public Session with(Hop hop, UUID txn) {
        int next = Math.max(cookie.upTo(), stored.generation()) + 1;
        SessionHops more = stored.with(hop, txn, next);
        boolean hasAll = more.allowedBy(cookie.and(next)).size() == more.hops().size();
        return new Session(
                hasAll ? new SessionCookie(id(), next, Set.of()) : cookie.and(next),
                account,
                browser,
                more,
                clients,
                upstreamNames,
                expires,
                changed());
    }

    public Session with(Client client) {
        Set<String> more = new HashSet<>(clients);
        return more.add(client.id())
                ? new Session(cookie, account, browser, stored, more, upstreamNames, expires, changed())
                : this;
    }

    public Session named(List<String> names) {
        List<String> all = Stream.concat(upstreamNames.stream().filter(name -> !names.contains(name)), names.stream())
                .toList();
        return new Session(
                cookie,
                account,
                browser,
                stored,
                clients,
                all.subList(Math.max(0, all.size() - MAX_UPSTREAM_NAMES), all.size()),
                expires,
                changed());
    }

    /** Whether it has a hop at the issuer, whatever cookie a browser has. */
    public boolean hasHopAt(String issuer) {
        return stored.hops().stream().anyMatch(hop -> hop.issuer().equals(issuer));
    }

    Session until(Instant end) {
        return new Session(cookie, account, browser, stored, clients, upstreamNames, end, changed());
    }

    Session without(String issuer) {
        return new Session(
                cookie,
                account,
                browser,
                stored.without(issuer, Instant.now()),
                clients,
                upstreamNames,
                expires,
                changed());
    }

    public Session without(Recall recall, List<Hop> recalled) {
        return new Session(
                cookie, account, browser, stored.without(recall, recalled), clients, upstreamNames, expires, changed());
    }

    private Status changed() {
        return status == Status.NEW ? Status.NEW : Status.CHANGED;
    }
}
