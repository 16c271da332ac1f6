package org.amrbroker.grant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.core.trust.Client;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;

/** Access tokens, opaque or JWT. A JWT's {@code jti} is its ticket, under a purpose that makes it useless alone. */
@Singleton
public final class AccessTokens {
    private static final String JWT_TYPE = "at+jwt";

    private final Grants grants;
    private final Tickets tickets;
    private final SigningKeys keys;
    private final TokenClaims claims;

    AccessTokens(Grants grants, Tickets tickets, SigningKeys keys, TokenClaims claims) {
        this.grants = grants;
        this.tickets = tickets;
        this.keys = keys;
        this.claims = claims;
    }

    public String write(Access access, Client client) {
        if (!client.tokens().jwtAccessTokens()) {
            return tickets.write(Purposes.ACCESS_TOKEN, access.toTicket());
        }
        ObjectNode content = claims.ofAccessToken(access, client)
                .put("jti", tickets.write(Purposes.ACCESS_TOKEN_ID, access.toTicket()));
        return keys.sign(client.tokens().algorithm(), JWT_TYPE, content);
    }

    /** What a token stands for, if it is live. */
    public Optional<Access> find(String token) {
        return ticketIn(token)
                .filter(Ticket::isLive)
                .flatMap(ticket -> grants.ofAccessToken(ticket).map(used -> Access.of(ticket, used)));
    }

    /** Revokes the client's token, and the older ones of its grant. */
    public void revoke(Client client, String token) {
        ticketIn(token).ifPresent(ticket -> grants.revokeAccess(ticket, client));
    }

    private Optional<Ticket> ticketIn(String token) {
        return token.contains(".")
                ? keys.recognise(token, JWT_TYPE)
                        .map(jwt -> jwt.text("jti"))
                        .flatMap(id -> tickets.read(Purposes.ACCESS_TOKEN_ID, id))
                : tickets.read(Purposes.ACCESS_TOKEN, token);
    }
}
