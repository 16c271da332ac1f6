package org.amrbroker.provider.endsession;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.registry.Registry;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Notice;
import org.amrbroker.web.Replies;
import org.amrbroker.web.SessionCookie;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends a browser that has signed out on to each issuer that has {@code logout}, and then to where the client asked. */
@Singleton
final class IssuerLogouts {
    private static final Logger LOG = Logger.getLogger(IssuerLogouts.class);
    private static final Duration LIFETIME = Duration.ofMinutes(15);

    /** What is left to do. This is a stored format. */
    record Pending(
            List<Stop> stops,
            @Nullable String returnUrl,
            @Nullable String clientId,
            @Nullable String uiLocales) {}

    /** {@code iss} is the issuer's when it gave the token, which goes to no other. */
    record Stop(String issuer, String iss, @Nullable String idToken) {}

    private final Database database;
    private final Registry registry;
    private final Sessions sessions;
    private final UpstreamSessions upstreamSessions;
    private final Upstreams upstreams;
    private final Sealer sealer;

    IssuerLogouts(
            Database database,
            Registry registry,
            Sessions sessions,
            UpstreamSessions upstreamSessions,
            Upstreams upstreams,
            Sealer sealer) {
        this.database = database;
        this.registry = registry;
        this.sessions = sessions;
        this.upstreamSessions = upstreamSessions;
        this.upstreams = upstreams;
        this.sealer = sealer;
    }

    /** Where a session that is about to end has been. */
    List<Stop> stopsOf(Transaction tx, UUID id) {
        List<Issuer> issuers = registry.rules().enabledIssuers().stream()
                .filter(issuer -> issuer.protocol().signsOut())
                .toList();
        Session session = issuers.isEmpty()
                ? null
                : sessions.lock(tx, SessionCookie.forAllOf(id)).orElse(null);
        return session == null
                ? List.of()
                : issuers.stream()
                        .filter(issuer -> session.hasHopAt(issuer.id()))
                        .map(issuer -> new Stop(
                                issuer.id(),
                                issuer.iss(),
                                upstreamSessions
                                        .find(
                                                tx,
                                                new UpstreamSessions.Key(
                                                        session.account().id(), id, issuer))
                                        .map(UpstreamSession::idToken)
                                        .orElse(null)))
                        .toList();
    }

    /** An issuer that cannot be reached is passed over, since the person is signed out here already. */
    Uni<Response> goOn(Pending pending, Browsers.Browser browser) {
        if (pending.stops().isEmpty()) {
            return Uni.createFrom().item(end(pending));
        }
        Pending rest = new Pending(
                pending.stops().subList(1, pending.stops().size()),
                pending.returnUrl(),
                pending.clientId(),
                pending.uiLocales());
        UUID state = UUID.randomUUID();
        return urlOf(pending.stops().get(0), state).chain(url -> {
            if (url.isEmpty()) {
                return goOn(rest, browser);
            }
            database.execute(Sql.of(
                    "INSERT INTO pending_logouts (id, browser, sealed, expires_at) VALUES (?, ?, ?, ?)",
                    state,
                    browser.id(),
                    sealer.seal(Labels.LOGOUT + state, rest),
                    Instant.now().plus(LIFETIME)));
            return Uni.createFrom().item(Replies.redirect(url.get()));
        });
    }

    /** The logout that this browser left on. It works once. */
    Optional<Pending> take(UUID state, Browsers.Browser browser) {
        return database.first(
                Sql.of(
                        "DELETE FROM pending_logouts WHERE id = ? AND browser = ANY (?) AND expires_at > ? RETURNING sealed",
                        state,
                        browser.ids(),
                        Instant.now()),
                row -> sealer.open(Labels.LOGOUT + state, row.bytes("sealed"), Pending.class));
    }

    private Uni<Optional<String>> urlOf(Stop stop, UUID state) {
        return registry.rules()
                .issuer(stop.issuer())
                .filter(issuer -> issuer.enabled() && issuer.iss().equals(stop.iss()))
                .map(issuer ->
                        upstreams.about(issuer, kind -> kind.logoutUrl(issuer, stop.idToken(), state.toString())))
                .orElseGet(() -> Uni.createFrom().item(Optional.empty()))
                .onFailure(HopFailure.class)
                .recoverWithItem(failure -> {
                    LOG.warnf("A logout does not go on to %s: %s", stop.issuer(), failure.reason());
                    return Optional.empty();
                });
    }

    private Response end(Pending done) {
        return done.returnUrl() != null
                ? Replies.redirect(done.returnUrl())
                : Notice.of("logout.done")
                        .leadingBackTo(Optional.ofNullable(done.clientId()).flatMap(registry.rules()::client))
                        .toPage(200, done.uiLocales());
    }
}
