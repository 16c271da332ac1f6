package org.amrbroker.demo.playground;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.function.Function;
import org.amrbroker.demo.BrokerApi;
import org.amrbroker.demo.DemoFault;
import org.amrbroker.demo.DemoPages;
import org.amrbroker.demo.DemoRules;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestCookie;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Sends the browser to the broker, takes it back, and shows what came of it. */
@Path("/demo/sign-in")
@IfBuildProfile("dev")
public class SignInResource {
    private final Attempts attempts;
    private final BrokerApi broker;
    private final DemoRules rules;
    private final Site site;

    @CheckedTemplate(basePath = "demo")
    record result(Wish wish, Timeline timeline, String idToken, String userInfo, String compact, String algorithm)
            implements TemplateInstance {}

    @CheckedTemplate(basePath = "demo")
    record refused(Wish wish, String error, String description) implements TemplateInstance {}

    SignInResource(Attempts attempts, BrokerApi broker, DemoRules rules, Site site) {
        this.attempts = attempts;
        this.broker = broker;
        this.rules = rules;
        this.site = site;
    }

    @POST
    public Response begin(@BeanParam Wish wish, @RestCookie(Attempts.BROWSER) @Nullable String browser) {
        return attempts.begin(wish, browser);
    }

    @GET
    @Path("callback")
    public Response finish(
            @RestQuery @DefaultValue("") String state,
            @RestCookie(Attempts.BROWSER) @Nullable String browser,
            HttpServerRequest http) {
        boolean pays =
                attempts.finish(state, browser, http.query()).wish().client().equals(PaymentResource.CLIENT_ID);
        return Response.seeOther(URI.create(site.url((pays ? "/demo/payment?attempt=" : "/demo/sign-in/") + state)))
                .build();
    }

    @GET
    @Path("{state}")
    public Response show(@RestPath String state, @RestCookie(Attempts.BROWSER) @Nullable String browser) {
        Attempt attempt = attempts.of(state, browser);
        if (attempt.outcome() instanceof Outcome.Verified token) {
            return DemoPages.page(new result(
                    attempt.wish(),
                    timeline(token),
                    Pretty.print(token.idToken()),
                    Pretty.print(token.userInfo()),
                    token.compact(),
                    token.algorithm()));
        }
        if (attempt.outcome() instanceof Outcome.Refused refusal) {
            return DemoPages.page(new refused(attempt.wish(), refusal.error(), refusal.description()));
        }
        throw DemoFault.badRequest("This sign-in has not ended yet.");
    }

    private Timeline timeline(Outcome.Verified token) {
        Function<String, JsonNode> records =
                txn -> BrokerApi.json(broker.admin(HTTPRequest.Method.GET, "sign-ins/" + txn, null));
        return Timeline.of(records.apply(token.idToken().path("txn").asText()), records, rules);
    }
}
