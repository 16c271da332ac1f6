package org.amrbroker.admin.console;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.amrbroker.admin.access.AdminProvider;
import org.amrbroker.admin.access.StaticToken;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.amrbroker.web.Urls;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;
import org.jspecify.annotations.Nullable;

/** Guards every page of this package. It goes by the code that was matched, not by the path. */
final class ConsoleAccess {
    private final Site site;
    private final Visits visits;
    private final String origin;
    private final TypedSecrets secrets;
    private final StaticToken token;
    private final AdminProvider provider;

    ConsoleAccess(Site site, Visits visits, TypedSecrets secrets, StaticToken token, AdminProvider provider) {
        this.secrets = secrets;
        this.token = token;
        this.provider = provider;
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
        Visit visit = visits.of(request.request()).orElse(null);
        Parameters form = posts ? secrets.hiddenIn(Parameters.of(request)) : Parameters.of(Map.of());
        if (visit == null && !form.has(Visit.FORM_TOKEN)) {
            if (!posts) {
                visits.remember(request.request());
            }
            throw new WebApplicationException(Replies.redirect(site.url("/admin/sign-in")));
        }
        if (visit != null && posts && !visit.operator().mayChange() && !resource.equals(ExplainPage.class)) {
            throw Refusals.readOnly();
        }
        form.fault().ifPresent(fault -> {
            throw Refusals.of(400, "This form cannot be read", "Nothing was changed, since " + fault + ".");
        });
        if (visit == null || (posts && !visit.sent(form))) {
            throw new WebApplicationException(offerToResend(request, visit, form));
        }
        visit.admit(request, form);
    }

    /** A form of a visit that has ended changes nothing, and what was typed into it is not lost. */
    private Response offerToResend(RoutingContext request, @Nullable Visit visit, Parameters form) {
        List<Fact> fields =
                form
                        .with(Visit.FORM_TOKEN, null)
                        .with("token", null)
                        .with("resend_to", null)
                        .toMap()
                        .entrySet()
                        .stream()
                        .map(field -> new Fact(field.getKey(), field.getValue()))
                        .toList();
        return Replies.page(
                403,
                Templates.resend(
                        visit,
                        request.normalizedPath(),
                        fields,
                        token.fingerprint().isPresent(),
                        provider.servesConsole()));
    }

    private boolean isFromAnotherSite(HttpServerRequest request) {
        String relation = request.getHeader("Sec-Fetch-Site");
        String sender = request.getHeader("Origin");
        return relation != null ? !relation.equals("same-origin") : sender != null && !sender.equalsIgnoreCase(origin);
    }
}
