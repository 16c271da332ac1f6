package org.amrbroker.demo.issuer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.Identifier;
import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.BrokerApi;
import org.amrbroker.demo.DemoFault;
import org.amrbroker.demo.DemoPages;
import org.amrbroker.demo.DemoRules;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;

/** An event issuer: a button that reports {@code user} when it is pressed. See docs/event-issuers.md. */
@Path("/demo/button")
@IfBuildProfile("dev")
public class ButtonResource {
    private final SigningKey key = new SigningKey();
    private final Cache<String, String> proofs = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofHours(1))
            .maximumSize(200)
            .build();
    private final BrokerApi broker;
    private final Site site;
    private final String name;
    private final String issuer;

    @CheckedTemplate(basePath = "demo")
    record button(String issuer, String person) implements TemplateInstance {}

    ButtonResource(BrokerApi broker, DemoRules rules, Site site) {
        this.broker = broker;
        this.site = site;
        name = rules.issuerName("button");
        issuer = rules.issuer("button").path("issuer").asText();
    }

    @GET
    @Path("jwks")
    @Produces(MediaType.APPLICATION_JSON)
    public String jwks() {
        return key.publicJwks();
    }

    @GET
    public Response ask(@RestQuery @DefaultValue("") String challenge) {
        return DemoPages.page(new button(name, verify(challenge).loginHint()));
    }

    @POST
    public Response answer(@RestQuery @DefaultValue("") String challenge, @RestForm boolean cancel) {
        Challenge verified = verify(challenge);
        if (cancel) {
            return Response.seeOther(URI.create(verified.returnTo())).build();
        }
        // The broker takes one event for a challenge, so a second press goes back with the proof of the first.
        return Response.seeOther(verified.returnWith(proofs.get(verified.id(), id -> report(verified))))
                .build();
    }

    private Challenge verify(String token) {
        return Challenge.verify(token, site.issuer(), broker.keys(), issuer);
    }

    /** RFC 8417 and RFC 8935: a Security Event Token, pushed to the broker. */
    private String report(Challenge challenge) {
        String proof = new Identifier().getValue();
        Instant now = Instant.now();
        ObjectNode event =
                Person.authenticated(issuer, "user", Json.object().put("user_test_type", "button_press"), now);
        ObjectNode token = Json.object()
                .put("iss", issuer)
                .put("aud", site.issuer())
                .put("iat", now.getEpochSecond())
                .put("jti", new Identifier().getValue())
                .put("txn", challenge.id());
        token.putObject("events").set("urn:amr-broker:event:authentication", event.put("proof", proof));

        HTTPRequest request = new HTTPRequest(HTTPRequest.Method.POST, URI.create(site.url("/events")));
        request.setHeader("Content-Type", "application/secevent+jwt");
        request.setBody(key.sign("secevent+jwt", token));
        HTTPResponse reply = BrokerApi.send(request);
        if (reply.getStatusCode() != 202) {
            throw DemoFault.fromBroker("The broker did not take the event: " + reply.getBody());
        }
        return proof;
    }
}
