package org.amrbroker.admin.console;

import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.amrbroker.admin.access.AdminProvider;
import org.amrbroker.admin.access.Operator;
import org.amrbroker.admin.access.StaticToken;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** The ways into the console, and the way out. */
@Path("/admin")
public final class SignInPage {
    private final Site site;
    private final Visits visits;
    private final StaticToken token;
    private final AdminProvider provider;
    private final RefusalLog refusals;

    SignInPage(Site site, Visits visits, StaticToken token, AdminProvider provider, RefusalLog refusals) {
        this.refusals = refusals;
        this.site = site;
        this.visits = visits;
        this.token = token;
        this.provider = provider;
    }

    @GET
    @Path("sign-in")
    public Response show() {
        return page(200, null);
    }

    @POST
    @Path("sign-in")
    public Response withToken(HttpServerRequest request, String body) {
        Parameters form = Parameters.ofForm(request, body);
        Optional<Response> entered = form.find("token")
                .flatMap(given -> token.bearerOf(given.strip()))
                .map(operator -> enter(request, operator));
        String reference = entered.isPresent()
                ? ""
                : refusals.add(RefusalLog.Reason.ADMIN_AUTHENTICATION, null, "the console got a wrong admin token");
        // A 307 has the browser send the form of the visit that ended on to its own page, which offers it again.
        return form.find("resend_to")
                .filter(Visits::isLink)
                .map(route -> Replies.uncached(307)
                        .header(HttpHeaders.LOCATION, site.url(route))
                        .build())
                .or(() -> entered)
                .orElseGet(() -> page(403, "That is not the admin token" + reference + "."));
    }

    /** Sends the browser to the provider, and is also where it comes back. */
    @GET
    @Path("sign-in/provider")
    public Uni<Response> throughProvider(RoutingContext request) {
        if (!provider.servesConsole()) {
            throw Refusals.notFound("provider for administrators");
        }
        if (!Parameters.ofQuery(request.request()).has("state")) {
            return provider.begin(request)
                    .map(address -> address.map(Replies::redirect)
                            .orElseGet(
                                    () -> page(503, "The provider cannot be reached. The broker's log may say more.")));
        }
        return provider.finish(request)
                .map(found -> found.map(operator -> enter(request.request(), operator))
                        .orElseGet(() -> page(403, "The provider did not confirm who you are. Try again.")));
    }

    @POST
    @Path("sign-out")
    public Response leave(HttpServerRequest request) {
        visits.end(request);
        return Replies.redirect(site.url("/admin/sign-in"));
    }

    private Response enter(HttpServerRequest request, Operator operator) {
        if (!operator.mayRead()) {
            return page(403, operator.name() + " has neither the administrator's nor the auditor's role.");
        }
        visits.begin(request, operator);
        return Replies.redirect(site.url(visits.recall(request)));
    }

    private Response page(int status, @Nullable String problem) {
        return Replies.page(
                status, Templates.entrance(token.fingerprint().isPresent(), provider.servesConsole(), problem));
    }
}
