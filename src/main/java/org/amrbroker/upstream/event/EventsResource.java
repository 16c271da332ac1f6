package org.amrbroker.upstream.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;

/** Receives Security Event Tokens (RFC 8417), pushed as RFC 8935 says. */
@Path("/events")
public final class EventsResource {
    private final Site site;
    private final Registry registry;
    private final PeerKeys keys;
    private final Challenges challenges;
    private final Events events;

    EventsResource(Site site, Registry registry, PeerKeys keys, Challenges challenges, Events events) {
        this.site = site;
        this.registry = registry;
        this.keys = keys;
        this.challenges = challenges;
        this.events = events;
    }

    @POST
    @Blocking
    public Uni<Response> receive(String body) {
        String compact = body.strip();
        UnverifiedToken token = UnverifiedToken.parse(compact)
                .orElseThrow(() -> invalid("the body is not a JWT signed with a public-key algorithm"));
        String name = token.claimed("txn").orElse("");
        Issuer issuer = issuersNamed(token.claimed("iss").orElse("")).stream()
                .filter(candidate -> challenges.read(candidate, name).isPresent())
                .findFirst()
                .orElseThrow(() -> invalid("txn is not the jti of a challenge for this issuer"));
        return keys.verified(
                        EventSettings.of(issuer).source(),
                        token,
                        fault -> refusal("invalid_key", "the token fails a check: " + fault))
                .onFailure(CallFailure.class)
                .transform(
                        failure -> refusal("invalid_key", "the issuer's keys cannot be had: " + failure.getMessage()))
                .invoke(this::checkForm)
                .map(signed -> store(challenges.read(issuer, name).orElseThrow(), compact));
    }

    private Response store(Ticket challenge, String token) {
        if (!challenge.isLive()) {
            throw invalid("the challenge has expired");
        }
        if (!events.store(challenge, token)) {
            throw invalid("another event has answered the challenge");
        }
        return Replies.uncached(202).build();
    }

    private void checkForm(SignedToken token) {
        if (!token.type().equals("secevent+jwt")) {
            throw invalid("typ must be secevent+jwt");
        }
        if (!token.audiences().contains(site.issuer())) {
            throw refusal("invalid_audience", "aud must be " + site.issuer());
        }
        token.faultInTimes("iat").ifPresent(fault -> {
            throw invalid("the token fails a check: " + fault);
        });
        ObjectNode event =
                EventUpstream.eventIn(token).orElseThrow(() -> invalid("events has no authentication event"));
        if (Stream.of(token.text("jti"), Json.text(event, "proof")).anyMatch(text -> text == null || text.isEmpty())) {
            throw invalid("jti and the event's proof must be non-empty strings");
        }
    }

    /** The operator may trust one authenticator under several ids. */
    private List<Issuer> issuersNamed(String iss) {
        List<Issuer> named = registry.rules().enabledIssuers().stream()
                .filter(issuer -> issuer.protocol() instanceof EventSettings
                        && issuer.iss().equals(iss))
                .toList();
        if (named.isEmpty()) {
            throw refusal("invalid_issuer", "iss is not that of an enabled event issuer");
        }
        return named;
    }

    private static WebApplicationException invalid(String description) {
        return refusal("invalid_request", description);
    }

    /** RFC 8935 2.3. */
    private static WebApplicationException refusal(String err, String description) {
        return new WebApplicationException(
                Replies.json(400, Json.object().put("err", err).put("description", description))
                        .language("en")
                        .build());
    }
}
