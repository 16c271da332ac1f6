package org.amrbroker.demo.playground;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.DemoPages;
import org.amrbroker.demo.DemoSetup;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestCookie;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A bank's page, whose payments need a key that was used a moment ago. Only a press of its button starts a step-up, so it never loops. */
@Path("/demo/payment")
@IfBuildProfile("dev")
public class PaymentResource {
    static final String CLIENT_ID = "bank";
    private static final String FRESH_KEY = "urn:example:fresh-key";

    private final DemoSetup setup;
    private final Attempts attempts;
    private final RelyingParty client;
    private final Site site;

    /** {@code verdict} is empty until a payment has been tried. */
    @CheckedTemplate(basePath = "demo")
    record payment(String attempt, boolean paid, String verdict) implements TemplateInstance {}

    PaymentResource(DemoSetup setup, Attempts attempts, RelyingParty client, Site site) {
        this.setup = setup;
        this.attempts = attempts;
        this.client = client;
        this.site = site;
    }

    @GET
    public Response show(
            @RestQuery @DefaultValue("") String attempt, @RestCookie(Attempts.BROWSER) @Nullable String browser) {
        setup.register();
        ObjectNode verdict = verdict(attempt, browser);
        return DemoPages.page(new payment(
                attempt, verdict.path("satisfied").asBoolean(), attempt.isEmpty() ? "" : Pretty.print(verdict)));
    }

    @POST
    public Response pay(
            @RestForm @DefaultValue("") String attempt, @RestCookie(Attempts.BROWSER) @Nullable String browser) {
        return verdict(attempt, browser).path("satisfied").asBoolean()
                ? Response.seeOther(URI.create(site.url("/demo/payment?attempt=" + attempt)))
                        .build()
                : attempts.begin(new Wish("", CLIENT_ID, "", FRESH_KEY, "", "", false), browser);
    }

    /** The part of the introspection answer that the payment API goes by. */
    private ObjectNode verdict(String state, @Nullable String browser) {
        Attempt attempt = state.isEmpty() ? null : attempts.of(state, browser);
        return attempt != null && attempt.outcome() instanceof Outcome.Verified tokens
                ? client.verdict(attempt, tokens.accessToken(), FRESH_KEY)
                        .retain("active", "amr", "satisfied", "satisfied_until", "www_authenticate")
                : Json.object().put("active", false);
    }
}
