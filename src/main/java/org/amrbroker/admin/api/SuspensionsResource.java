package org.amrbroker.admin.api;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.jboss.resteasy.reactive.RestPath;

/** Disables an issuer or a client so that no {@code PUT} or config file undoes it. */
@Path("/admin/v1/{kind: issuers|clients}/{id}/suspension")
public final class SuspensionsResource {
    private final Registry registry;

    SuspensionsResource(Registry registry) {
        this.registry = registry;
    }

    @PUT
    public void suspend(@RestPath String kind, @RestPath String id, RoutingContext request) {
        set(kind, id, true, request);
    }

    @DELETE
    public void resume(@RestPath String kind, @RestPath String id, RoutingContext request) {
        set(kind, id, false, request);
    }

    private void set(String kind, String id, boolean suspended, RoutingContext request) {
        registry.apply(
                Edit.suspension(new RuleName(Kind.ofRoute(kind).orElseThrow(), id), suspended),
                AdminAccess.actor(request));
    }
}
