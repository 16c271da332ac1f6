package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.stream.Stream;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.admin.api.IncidentBody;
import org.amrbroker.core.json.Json;
import org.amrbroker.incident.Counts;
import org.amrbroker.incident.Incidents;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** An issuer's incidents. A new one can be opened only from the page that shows its dry run. */
@Path("/admin/incidents/{issuer}")
public final class IncidentPages {
    private final Site site;
    private final Registry registry;
    private final Incidents incidents;

    IncidentPages(Site site, Registry registry, Incidents incidents) {
        this.site = site;
        this.registry = registry;
        this.incidents = incidents;
    }

    @GET
    public Response show(RoutingContext request, @RestPath String issuer) {
        return page(request, 200, issuer, Form.EMPTY, null);
    }

    @POST
    public Response open(RoutingContext request, @RestPath String issuer) {
        Parameters form = Visit.form(request);
        ObjectNode json = Json.object();
        Stream.of("since", "until")
                .forEach(name ->
                        json.put(name, form.find(name).map(TypedTimes::start).orElse(null)));
        json.put("reason", form.find("reason").map(String::strip).orElse(null));
        try {
            IncidentBody incident = IncidentBody.read(json, issuer, registry);
            if (!form.has("confirmed")) {
                return page(request, 200, issuer, Form.of(form), incidents.dryRun(incident.recall()));
            }
            incidents.openOnce(
                    incident.recall(),
                    incident.reason(),
                    Visit.of(request).operator().name());
            return Replies.redirect(site.url("/admin/incidents/" + issuer));
        } catch (AdminProblem problem) {
            return page(request, problem.status(), issuer, Form.refused(form, problem), null);
        }
    }

    private Response page(RoutingContext request, int status, String issuer, Form form, @Nullable Counts dryRun) {
        if (registry.find(new RuleName(Kind.ISSUERS, issuer)).isEmpty()) {
            throw Refusals.notFound("issuers/" + issuer);
        }
        return Section.ISSUERS.page(
                request,
                status,
                "Incidents at " + issuer,
                Templates.incidents(Visit.of(request), issuer, incidents.of(issuer), form, dryRun));
    }
}
