package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.body.Presets;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;

/** What the admin API offers beyond storing and looking up. */
@Path("/admin/v1")
public final class ToolsResource {
    private final Site site;
    private final Registry registry;
    private final Upstreams upstreams;
    private final Database database;
    private final AdminChanges changes;
    private final SigningKeys keys;

    ToolsResource(
            Site site,
            Registry registry,
            Upstreams upstreams,
            Database database,
            AdminChanges changes,
            SigningKeys keys) {
        this.site = site;
        this.registry = registry;
        this.upstreams = upstreams;
        this.database = database;
        this.changes = changes;
        this.keys = keys;
    }

    @GET
    @Path("presets")
    public Response presets() {
        ObjectNode page = Json.object();
        page.putArray("items").addAll(Presets.all());
        return Replies.json(200, page.putNull("next")).build();
    }

    @POST
    @Path("issuers/{id}/check")
    @Blocking
    public Uni<Response> check(@RestPath String id) {
        Issuer issuer = registry.rules().issuer(id).orElseThrow(() -> AdminProblem.notFound("issuers/" + id));
        return upstreams.check(issuer).map(findings -> {
            ObjectNode json = Json.object()
                    .put("ok", findings.problems().isEmpty())
                    .put("redirect_uri", upstreams.kindOf(issuer).returnUrl(site, issuer));
            json.set("works", Json.array(findings.works()));
            return Replies.json(200, json.set("problems", Json.array(findings.problems())))
                    .build();
        });
    }

    @GET
    @Path("keys/history")
    public Response keyHistory() {
        return Replies.json(200, keys.history()).build();
    }

    @POST
    @Path("keys/rotate")
    public Response rotate(RoutingContext request) {
        SigningKeys.Rotation rotation = keys.rotate();
        ObjectNode json = Json.object()
                .put("active_from", rotation.activeFrom().toString())
                .set("kids", Json.array(rotation.keyIds()));
        changes.add(database, AdminAccess.actor(request), "rotated", "keys", json);
        return Replies.json(200, json).build();
    }
}
