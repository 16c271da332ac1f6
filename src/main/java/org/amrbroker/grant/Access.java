package org.amrbroker.grant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.keys.Ticket;
import org.amrbroker.oauth.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The right to use a grant for a while: what an access token stands for.
 *
 * @param scopes the grant's, or those that they were narrowed to; so are {@code audiences}
 * @param boundKey the thumbprint of the key that its holder must prove; {@code null} for a bearer token
 */
public record Access(
        GrantInUse used,
        int generation,
        List<String> scopes,
        List<String> audiences,
        @Nullable String boundKey,
        Instant issued,
        Instant expires) {
    /** That of a ticket with no extension, whose detail has one bit for each of the grant's scopes. */
    private static final Duration PLAIN_LIFETIME = Duration.ofMinutes(10);

    /** What redeeming a grant gives. The request may narrow its resources. */
    static Access of(Grants.Redeemed redeemed, List<String> scopes, TokenRequest request) {
        Client client = request.client();
        List<String> granted = redeemed.used().grant().snapshot().audiences();
        List<String> named = Resources.named(client, request.form(), granted);
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return new Access(
                redeemed.used(),
                redeemed.next(),
                scopes,
                named.isEmpty() ? granted : named,
                request.key(),
                now,
                now.plus(client.tokens().lifetimes().accessToken()));
    }

    static Access of(Ticket ticket, GrantInUse used) {
        if (!ticket.extension().isEmpty()) {
            ObjectNode terms = Json.parseStored(ticket.extension());
            return new Access(
                    used,
                    ticket.generation(),
                    Json.texts(terms.path("scope")),
                    Json.texts(terms.path("aud")),
                    Json.text(terms, "jkt"),
                    Instant.ofEpochSecond(terms.path("iat").asLong()),
                    ticket.expires());
        }
        List<String> granted = used.grant().snapshot().scopes();
        List<String> scopes = IntStream.range(0, granted.size())
                .filter(bit -> (ticket.detail() & (1 << bit)) != 0)
                .mapToObj(granted::get)
                .toList();
        return new Access(
                used,
                ticket.generation(),
                scopes,
                List.of(),
                null,
                ticket.expires().minus(PLAIN_LIFETIME),
                ticket.expires());
    }

    public String tokenType() {
        return boundKey == null ? "Bearer" : "DPoP";
    }

    public Grant grant() {
        return used.grant();
    }

    /** Plain where that will do, since it is shorter and a replica of release 1.0 can read it. */
    Ticket toTicket() {
        Grant grant = grant();
        List<String> granted = grant.snapshot().scopes();
        if (granted.size() < Integer.SIZE
                && audiences.isEmpty()
                && boundKey == null
                && issued.plus(PLAIN_LIFETIME).equals(expires)) {
            return new Ticket(
                    grant.txn(),
                    generation,
                    scopes.stream()
                            .mapToInt(scope -> 1 << granted.indexOf(scope))
                            .sum(),
                    expires,
                    "");
        }
        ObjectNode terms = Json.object().put("iat", issued.getEpochSecond()).put("jkt", boundKey);
        terms.set("scope", Json.array(scopes));
        return new Ticket(
                grant.txn(),
                generation,
                0,
                expires,
                terms.set("aud", Json.array(audiences)).toString());
    }

    /** The grant's scopes that a refresh has narrowed away. */
    List<String> leftOut() {
        return grant().snapshot().scopes().stream()
                .filter(scope -> !scopes.contains(scope))
                .toList();
    }
}
