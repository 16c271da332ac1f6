package org.amrbroker.upstream.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.upstream.Report;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;

/** Sends the browser off with a signed challenge, and on its return reads the event that answered it. */
@Singleton
final class EventUpstream implements Upstream {
    private static final String EVENT = "urn:amr-broker:event:authentication";

    private final Site site;
    private final SigningKeys signingKeys;
    private final PeerKeys peerKeys;
    private final Challenges challenges;
    private final Events events;

    EventUpstream(Site site, SigningKeys signingKeys, PeerKeys peerKeys, Challenges challenges, Events events) {
        this.site = site;
        this.signingKeys = signingKeys;
        this.peerKeys = peerKeys;
        this.challenges = challenges;
        this.events = events;
    }

    /** The authentication event in a Security Event Token. */
    static Optional<ObjectNode> eventIn(SignedToken token) {
        return token.claims().path("events").path(EVENT) instanceof ObjectNode event
                ? Optional.of(event)
                : Optional.empty();
    }

    @Override
    public IssuerKind kind() {
        return new EventKind();
    }

    @Override
    public Uni<String> begin(HopRequest request) {
        Issuer issuer = request.issuer();
        Instant now = Instant.now();
        Instant expires = now.plus(Challenges.LIFETIME);
        ObjectNode claims = Json.object()
                .put("iss", site.issuer())
                .put("aud", issuer.iss())
                .put("jti", challenges.name(issuer, request.state(), expires))
                .put("iat", now.getEpochSecond())
                .put("exp", expires.getEpochSecond())
                .put("login_hint", request.hints().login())
                .put(
                        "return_to",
                        new Query().with("state", request.state()).appendedTo(Upstream.callbackUrl(site, issuer)))
                .set("amr_values", Json.array(request.wanted().methods()));
        String challenge = signingKeys.sign(SigningAlgorithm.RS256, "amr-challenge+jwt", claims);
        return Uni.createFrom()
                .item(new Query()
                        .with("challenge", challenge)
                        .appendedTo(EventSettings.of(issuer).challengeUrl()));
    }

    /** The proof shows that this browser is the one in front of which the person authenticated. */
    @Override
    public Uni<Report> finish(Callback callback) {
        SignedToken token = events.take(challenges.idOf(callback.state()))
                .orElseThrow(() -> new HopFailure(
                        HopOutcome.CANCELLED, "the browser came back, but no event answered the challenge"));
        ObjectNode event = eventIn(token).orElseThrow();
        byte[] shown = callback.parameters().find("proof").orElse("").getBytes(UTF_8);
        if (!MessageDigest.isEqual(shown, event.remove("proof").asText().getBytes(UTF_8))) {
            throw HopFailure.rejected("the browser's proof is not that of the event");
        }
        return Uni.createFrom()
                .item(Report.of(
                        callback.issuer(), event.set("iat", token.claims().path("iat"))));
    }

    @Override
    public Uni<Findings> check(Issuer issuer) {
        Findings address = Findings.good(
                "It must post its events to " + site.url("/events") + ". Its challenge_url was not called.");
        KeySource source = EventSettings.of(issuer).source();
        return source instanceof KeySource.Remote remote
                ? Findings.ofKeysAt(remote.uri(), peerKeys, UnaryOperator.identity())
                        .map(address::and)
                : Uni.createFrom()
                        .item(address.and(Findings.ofKeys(
                                "Its jwks", PublicKeys.of(Json.parseStored(((KeySource.Inline) source).jwks())))));
    }
}
