package org.amrbroker.admin.api;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.audit.Page;
import org.amrbroker.incident.Incident;
import org.amrbroker.incident.Incidents;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** The times in which an issuer could not be trusted. */
@Path("/admin/v1/issuers/{id}/incidents")
public final class IncidentsResource {
    private final Registry registry;
    private final Incidents incidents;

    IncidentsResource(Registry registry, Incidents incidents) {
        this.registry = registry;
        this.incidents = incidents;
    }

    @GET
    public Response list(@RestPath String id) {
        IncidentBody.requireIssuer(id, registry);
        return Replies.json(200, new Page<>(incidents.of(id), null).toJson(Incident::toJson))
                .build();
    }

    @POST
    public Response open(@RestPath String id, RoutingContext request, String body) {
        IncidentBody incident = IncidentBody.read(Bodies.object(body), id, registry);
        return incident.dryRun()
                ? Replies.json(200, incidents.dryRun(incident.recall()).toJson())
                        .build()
                : Replies.json(
                                201,
                                incidents
                                        .open(incident.recall(), incident.reason(), AdminAccess.actor(request))
                                        .toJson())
                        .build();
    }
}
