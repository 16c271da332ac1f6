package org.amrbroker.signin;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Text;
import org.amrbroker.signin.page.InvalidLinkPage;
import org.amrbroker.signin.pending.HopState;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.DirectRoutes;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;

/** Where every issuer sends the browser back to. */
@Singleton
final class CallbackResource {
    private final Site site;
    private final Browsers browsers;
    private final SignInLoop loop;

    CallbackResource(Site site, Browsers browsers, SignInLoop loop) {
        this.site = site;
        this.browsers = browsers;
        this.loop = loop;
    }

    void route(@Observes StartupEvent start, DirectRoutes routes) {
        routes.serve("/callback/*", List.of(HttpMethod.GET, HttpMethod.POST), this::receive);
    }

    private Uni<Response> receive(RoutingContext context) {
        String issuer = requireNonNullElse(context.pathParam("*"), "");
        Parameters parameters = Parameters.of(context);
        Browsers.Browser browser = browsers.of(context.request());
        if (browser.mayHaveWithheldCookies() && parameters.fault().isEmpty()) {
            return Uni.createFrom().item(againByQuery(issuer, parameters));
        }
        HopState state = parameters.find("state").flatMap(HopState::read).orElseThrow(InvalidLinkPage::unknown);
        return loop.afterCallback(issuer, state, parameters, browser);
    }

    private Response againByQuery(String issuer, Parameters parameters) {
        Query again = new Query();
        Stream.of("state", "code", "iss", "error", "proof").forEach(name -> again.with(name, parameters.get(name)));
        again.with(
                "error_description",
                parameters.find("error_description").map(Text::start).orElse(null));
        return Replies.redirect(again.appendedTo(site.url("/callback/" + Query.encode(issuer))));
    }
}
