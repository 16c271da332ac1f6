package org.amrbroker.grant;

import static java.util.Objects.requireNonNull;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_GRANT;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Session;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.oauth.Scopes;
import org.amrbroker.settings.Settings;

/** Authorization codes. Issuing one makes the grant. */
@Singleton
public final class Codes {

    private final Database database;
    private final Grants grants;
    private final Tickets tickets;
    private final Pseudonyms pseudonyms;
    private final Duration offlineLifetime;

    private final UpstreamSessions upstream;

    Codes(
            Database database,
            Grants grants,
            Tickets tickets,
            Pseudonyms pseudonyms,
            Settings settings,
            UpstreamSessions upstream) {
        this.upstream = upstream;
        this.database = database;
        this.grants = grants;
        this.tickets = tickets;
        this.pseudonyms = pseudonyms;
        offlineLifetime = settings.offlineLifetime();
    }

    public String issue(
            Transaction tx,
            UUID txn,
            AuthorizationRequest request,
            Session session,
            Evidence evidence,
            Disclosure told) {
        Instant expires = Instant.now().plus(Grant.CODE_LIFETIME);
        store(tx, txn, request, session, evidence, told, expires);
        return tickets.write(Purposes.CODE, Ticket.of(txn, expires));
    }

    /** Stores the grant of a sign-in, which can be redeemed until {@code codeExpires}. */
    public void store(
            Transaction tx,
            UUID txn,
            AuthorizationRequest request,
            Session session,
            Evidence evidence,
            Disclosure told,
            Instant codeExpires) {
        Client client = request.client();
        Instant now = Instant.now();
        boolean offline = request.scopes().contains(Scopes.OFFLINE_ACCESS);
        Instant refreshableUntil =
                !client.tokens().refresh() ? null : offline ? now.plus(offlineLifetime) : session.expires();
        Grant.Snapshot snapshot = new Grant.Snapshot(
                pseudonyms.subject(client, session.account().id()),
                pseudonyms.sessionId(client.id(), session.id()),
                request.scopes(),
                request.resources(),
                new Grant.Binding(
                        request.address().redirectUri(),
                        request.parameters().get("code_challenge"),
                        request.parameters().get("nonce"),
                        request.parameters().get("dpop_jkt")),
                claims(txn, request, told),
                refreshableUntil,
                evidence.counted());
        Grant grant = new Grant(
                txn,
                client.id(),
                session.account().id(),
                session.id(),
                evidence.hops().stream().map(Hop::issuer).distinct().toList(),
                snapshot);
        Instant lastRedemption =
                refreshableUntil != null && refreshableUntil.isAfter(codeExpires) ? refreshableUntil : codeExpires;
        Instant lastUse = lastRedemption.plus(client.tokens().lifetimes().accessToken());
        grants.add(tx, grant, lastUse);
        if (offline) {
            upstream.keepUntil(tx, session, lastUse);
        }
    }

    /** Every ID Token has {@code txn}; UserInfo has it on request (Identity Assurance 4.2). */
    private static Grant.Claims claims(UUID txn, AuthorizationRequest request, Disclosure told) {
        boolean asked = request.ask().claims().userinfo().names().contains("txn");
        return new Grant.Claims(
                told.context(),
                told.idToken(),
                asked ? told.userinfo().deepCopy().put("txn", txn.toString()) : told.userinfo());
    }

    /** RFC 6749 4.1.3 and RFC 7636 4.6. The client's first try uses the code up, whether it passes or not. */
    public Access redeem(TokenRequest request) {
        Client client = request.client();
        Ticket ticket = tickets.read(Purposes.CODE, request.require("code"))
                .orElseThrow(() -> INVALID_GRANT.because("this is not a code of this broker"));
        Optional<Grants.Redeemed> redeemed =
                ticket.isLive() ? grants.redeem(database, ticket, client, Duration.ZERO) : Optional.empty();
        if (redeemed.isEmpty()) {
            grants.endIfUsed(ticket, client);
            throw INVALID_GRANT.because("the code has expired, was used or revoked, or is for another client");
        }
        Grant.Snapshot snapshot = redeemed.get().used().grant().snapshot();
        Grant.Binding binding = requireNonNull(snapshot.binding());
        if (!binding.redirectUri().equals(request.form().get("redirect_uri"))) {
            throw INVALID_GRANT.because("redirect_uri is not that of the authorization request");
        }
        if (!Pkce.holds(binding.codeChallenge(), request.form().get("code_verifier"))) {
            throw INVALID_GRANT.because("code_verifier does not match the code_challenge of the authorization request");
        }
        request.requireKey(binding.key());
        return Access.of(redeemed.get(), snapshot.scopes(), request);
    }
}
