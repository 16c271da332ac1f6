package org.amrbroker.recheck;

import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Profile;
import org.amrbroker.core.person.ProfileReader;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.database.Transaction;
import org.amrbroker.grant.RefreshTokens;
import org.amrbroker.logout.Logout;
import org.amrbroker.registry.Registry;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.IssuerSessions;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.Browsers;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Carries out {@code recheck_after}. While no issuer has it, this costs no query. */
@Singleton
public final class Rechecks {
    private static final Logger LOG = Logger.getLogger(Rechecks.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final Uni<Boolean> DONE = Uni.createFrom().item(true);
    private static final Uni<Boolean> FAILED = Uni.createFrom().item(false);

    private final Database database;
    private final Registry registry;
    private final Accounts accounts;
    private final UpstreamSessions stored;
    private final RefreshTokens refreshTokens;
    private final Upstreams upstreams;
    private final Logout logout;

    Rechecks(
            Database database,
            Registry registry,
            Accounts accounts,
            UpstreamSessions stored,
            RefreshTokens refreshTokens,
            Upstreams upstreams,
            Logout logout) {
        this.database = database;
        this.registry = registry;
        this.accounts = accounts;
        this.stored = stored;
        this.refreshTokens = refreshTokens;
        this.upstreams = upstreams;
        this.logout = logout;
    }

    /** False if a recheck is due and the issuer does not answer. Otherwise the session is checked, or has ended. */
    public Uni<Boolean> ofSession(Browsers.Browser browser) {
        return browser.session()
                .filter(cookie -> registry.rules().anyRecheck())
                .flatMap(cookie ->
                        accounts.findBySession(database, cookie.id()).map(account -> of(account, cookie.id())))
                .orElse(DONE);
    }

    /** The same for the session that a refresh token came from. */
    public Uni<Boolean> ofRefreshToken(Client client, String token) {
        return Optional.of(token)
                .filter(given -> registry.rules().anyRecheck())
                .flatMap(refreshTokens::findUnjudged)
                .filter(used -> used.grant().clientId().equals(client.id()))
                .flatMap(used -> Optional.ofNullable(used.account())
                        .flatMap(account ->
                                Optional.ofNullable(used.grant().session()).map(session -> of(account, session))))
                .orElse(DONE);
    }

    private Uni<Boolean> of(Account account, UUID session) {
        return registry.rules()
                .issuer(account.issuer())
                .filter(issuer ->
                        issuer.enabled() && issuer.protocol().recheckAfter().isPresent())
                .map(issuer -> attempt(new UpstreamSessions.Key(account.id(), session, issuer), Instant.now()))
                .orElse(DONE);
    }

    /** A request that finds another at work waits for that one's result. */
    private Uni<Boolean> attempt(UpstreamSessions.Key key, Instant began) {
        UpstreamSessions.Check last = stored.lastCheck(key);
        if (!last.isDue(key.issuer(), began)) {
            return DONE;
        }
        if (!last.renewable()) {
            database.run(tx ->
                    accounts.lock(tx, key.account()).ifPresent(account -> logout.cutOff(tx, account, key.session())));
            return DONE;
        }
        return stored.lease(key, last)
                .map(this::ask)
                .orElseGet(() -> began.plus(LONGEST_WAIT).isBefore(Instant.now())
                        ? FAILED
                        : DONE.onItem()
                                .delayIt()
                                .by(BETWEEN_LOOKS)
                                .emitOn(Infrastructure.getDefaultWorkerPool())
                                .chain(() -> attempt(key, began)));
    }

    private Uni<Boolean> ask(UpstreamSessions.Lease lease) {
        Issuer issuer = lease.key().issuer();
        return upstreams
                .about(
                        issuer,
                        sessions ->
                                sessions.recheck(issuer, lease.session(), renewed -> stored.replace(lease, renewed)))
                .invoke(answer ->
                        database.run(tx -> accounts.lock(tx, lease.key().account())
                                .filter(account -> stored.markChecked(tx, lease))
                                .ifPresent(account -> apply(tx, account, lease.key(), answer))))
                .replaceWith(true)
                .onFailure()
                .invoke(() -> stored.release(lease))
                .onFailure(HopFailure.class)
                .recoverWithItem(failure -> {
                    LOG.warnf("A recheck at %s failed: %s", issuer.id(), failure.reason());
                    return false;
                });
    }

    /** A good answer updates the account's claims, and never its executions. */
    private void apply(Transaction tx, Account account, UpstreamSessions.Key key, IssuerSessions.Recheck answer) {
        String sub = account.subject().sub();
        if (!(answer instanceof IssuerSessions.Present present) || namesAnother(present.idToken(), key.issuer(), sub)) {
            logout.cutOff(tx, account, key.session());
            return;
        }
        Profile read = ProfileReader.read(
                key.issuer(),
                registry.rules(),
                sub,
                requireNonNullElseGet(present.idToken(), Json::object),
                requireNonNullElseGet(present.userinfo(), Json::object),
                dropped -> {});
        Profile profile = present.idToken() == null ? read.keepingIdTokenOf(account.profile()) : read;
        accounts.withProfile(
                tx, account, present.userinfo() == null ? profile.keepingUserInfoOf(account.profile()) : profile);
    }

    private static boolean namesAnother(@Nullable ObjectNode idToken, Issuer issuer, String sub) {
        return idToken != null && !sub.equals(Json.text(idToken, issuer.people().subjectClaim()));
    }
}
