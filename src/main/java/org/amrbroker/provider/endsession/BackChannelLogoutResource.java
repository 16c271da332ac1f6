package org.amrbroker.provider.endsession;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.account.UpstreamNames;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.UsedIds;
import org.amrbroker.logout.Logout;
import org.amrbroker.registry.Registry;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.IssuerSessions;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** Takes an issuer's logout token (Back-Channel Logout 2.5 to 2.8). */
@Path("/backchannel-logout/{id}")
public final class BackChannelLogoutResource {
    private final Database database;
    private final Registry registry;
    private final Upstreams upstreams;
    private final Accounts accounts;
    private final AccountSearch search;
    private final Sessions sessions;
    private final UpstreamNames names;
    private final UsedIds used;
    private final Logout logout;

    BackChannelLogoutResource(
            Database database,
            Registry registry,
            Upstreams upstreams,
            Accounts accounts,
            AccountSearch search,
            Sessions sessions,
            UpstreamNames names,
            UsedIds used,
            Logout logout) {
        this.database = database;
        this.registry = registry;
        this.upstreams = upstreams;
        this.accounts = accounts;
        this.search = search;
        this.sessions = sessions;
        this.names = names;
        this.used = used;
        this.logout = logout;
    }

    @POST
    @Blocking
    public Uni<Response> receive(@RestPath String id, HttpServerRequest request, String body) {
        Issuer issuer = registry.rules()
                .issuer(id)
                .filter(Issuer::enabled)
                .orElseThrow(() -> INVALID_REQUEST.because("there is no such issuer, or it is disabled"));
        Parameters form = Parameters.ofForm(request, body);
        String text = form.find("logout_token")
                .filter(token -> form.fault().isEmpty())
                .orElseThrow(() -> INVALID_REQUEST.because("the form must have one logout_token"));
        return upstreams
                .about(issuer, kind -> kind.readLogoutToken(issuer, text))
                .onFailure(HopFailure.class)
                .transform(failure -> INVALID_REQUEST.because(
                        failure.outcome() == HopOutcome.UNAVAILABLE
                                ? "the issuer's metadata or keys cannot be had"
                                : "the logout token fails a check: " + failure.reason()))
                .invoke(token -> carryOut(issuer, token))
                .map(token -> Replies.uncached(200).build());
    }

    private void carryOut(Issuer issuer, IssuerSessions.LogoutToken token) {
        String sub = token.sub();
        String bySid = token.sid() == null ? null : names.of(issuer, "sid", token.sid());
        String bySub = sub == null ? null : names.of(issuer, "sub", sub);
        List<UUID> ofSub =
                sub == null || !issuer.namespace().equals(issuer.iss()) ? List.of() : search.knownAt(issuer, sub);
        // In one order, so that two tokens cannot deadlock.
        Set<UUID> found = new TreeSet<>(ofSub);
        found.addAll(sessions.accountsNamed(
                database, Stream.of(bySid, bySub).flatMap(Stream::ofNullable).toList()));
        // A session whose ID Token had no sid can be named only by its sub.
        Predicate<Session> named = session -> (sub == null
                        || ofSub.contains(session.account().id())
                        || session.upstreamNames().contains(bySub))
                && (bySid == null
                        || session.upstreamNames().contains(bySid)
                        || (sub != null && !UpstreamNames.anySid(session, issuer)));
        database.run(tx -> {
            useUp(tx, issuer, token);
            found.forEach(id -> accounts.lock(tx, id).ifPresent(account -> end(tx, account, issuer, named)));
        });
    }

    private void end(Transaction tx, Account account, Issuer issuer, Predicate<Session> named) {
        for (UUID id : sessions.idsOf(tx, account.id())) {
            sessions.lock(tx, id, account).filter(named).ifPresent(session -> {
                if (account.issuer().equals(issuer.id())) {
                    logout.ofSession(tx, account, id);
                } else {
                    logout.withdraw(tx, session, issuer.id());
                }
            });
        }
    }

    /** A token that is played again must not end a later session. */
    private void useUp(Transaction tx, Issuer issuer, IssuerSessions.LogoutToken token) {
        if (!used.useUp(tx, Purposes.LOGOUT_TOKEN, issuer.id() + " " + token.id(), token.expires())) {
            throw INVALID_REQUEST.because("the logout token fails a check: its jti was used before");
        }
    }
}
