package org.amrbroker.grant;

import static java.util.Objects.requireNonNullElse;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_GRANT;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_SCOPE;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.database.Database;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;
import org.amrbroker.oauth.Scopes;

/** Rotating refresh tokens. Each works once, and a second use ends the grant. */
@Singleton
public final class RefreshTokens {

    private final Database database;
    private final Grants grants;
    private final Tickets tickets;

    RefreshTokens(Database database, Grants grants, Tickets tickets) {
        this.database = database;
        this.grants = grants;
        this.tickets = tickets;
    }

    /** The token that follows this access, if there is a new one. A public client's is bound to its DPoP key (RFC 9449 5). */
    public Optional<String> write(Access access, Client client) {
        String key = client.isPublic() ? requireNonNullElse(access.boundKey(), "") : "";
        return Optional.ofNullable(access.grant().snapshot().refreshableUntil())
                .filter(until -> !client.rights().fapi2() || access.generation() == 1)
                .map(until -> tickets.write(
                        Purposes.REFRESH_TOKEN, new Ticket(access.grant().txn(), access.generation(), 0, until, key)));
    }

    /** RFC 6749 6. A request for too wide a scope or resource leaves the token unused. */
    public Access redeem(TokenRequest request) {
        Client client = request.client();
        Ticket ticket = live(request.require("refresh_token"))
                .orElseThrow(() -> INVALID_GRANT.because("the refresh token is unknown or has expired"));
        request.require(GrantType.REFRESH);
        request.requireKey(ticket.extension().isEmpty() ? null : ticket.extension());
        Optional<Access> access = database.transaction(tx -> grants.redeem(
                        tx, ticket, client, client.tokens().lifetimes().refreshReuse())
                .map(redeemed -> Access.of(redeemed, narrowed(redeemed.used().grant(), request), request)));
        if (access.isEmpty()) {
            grants.endIfUsed(ticket, client);
            throw INVALID_GRANT.because("the refresh token was used or revoked, or is for another client");
        }
        return access.get();
    }

    /** The grant, if the token is live and unused. */
    public Optional<GrantInUse> find(String token) {
        return findUnjudged(token).filter(grants::isGood);
    }

    /** The same, even if the grant is no longer good. */
    public Optional<GrantInUse> findUnjudged(String token) {
        return live(token).flatMap(grants::ofRefreshToken);
    }

    /** Ends the client's grant, and so its access tokens too (RFC 7009 2.1). */
    public void revoke(Client client, String token) {
        tickets.read(Purposes.REFRESH_TOKEN, token).ifPresent(ticket -> grants.end(ticket, client));
    }

    private Optional<Ticket> live(String token) {
        return tickets.read(Purposes.REFRESH_TOKEN, token).filter(Ticket::isLive);
    }

    private static List<String> narrowed(Grant grant, TokenRequest request) {
        List<String> asked = Scopes.known(request.client(), request.form().get("scope"), grant.isOpenId());
        List<String> granted = grant.snapshot().scopes();
        if (!granted.containsAll(asked)) {
            throw INVALID_SCOPE.because("scope must be within what was granted: " + String.join(" ", granted));
        }
        return asked.isEmpty() ? granted : asked;
    }
}
