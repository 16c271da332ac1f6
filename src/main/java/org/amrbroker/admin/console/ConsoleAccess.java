package org.amrbroker.admin.console;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.amrbroker.web.Urls;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;

/** Guards every page of this package. It goes by the code that was matched, not by the path. */
final class ConsoleAccess {
    private final Site site;
    private final Visits visits;
    private final String origin;

    ConsoleAccess(Site site, Visits visits) {
        this.site = site;
        this.visits = visits;
        origin = Urls.originOf(site.url("/"));
    }

    @ServerRequestFilter
    void guard(SimpleResourceInfo matched, RoutingContext request) {
        Class<?> resource = matched.getResourceClass();
        if (!resource.getPackageName().equals(ConsoleAccess.class.getPackageName())) {
            return;
        }
        boolean posts = request.request().method().equals(HttpMethod.POST);
        if (posts && isFromAnotherSite(request.request())) {
            throw Refusals.foreignForm();
        }
        if (resource.equals(SignInPage.class)) {
            return;
        }
        Visit visit = visits.of(request.request())
                .orElseThrow(() -> new WebApplicationException(Replies.redirect(site.url("/admin/sign-in"))));
        if (posts && !visit.operator().mayChange() && !resource.equals(ExplainPage.class)) {
            throw Refusals.readOnly();
        }
        visit.admit(request);
    }

    private boolean isFromAnotherSite(HttpServerRequest request) {
        String relation = request.getHeader("Sec-Fetch-Site");
        String sender = request.getHeader("Origin");
        return relation != null ? !relation.equals("same-origin") : sender != null && !sender.equalsIgnoreCase(origin);
    }
}
