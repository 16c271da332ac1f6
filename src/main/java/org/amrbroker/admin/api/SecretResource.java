package org.amrbroker.admin.api;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.amrbroker.core.json.Json;
import org.amrbroker.keys.Randoms;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.member.Type;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** Changes a client's secret without downtime. */
@Path("/admin/v1/clients/{id}/secret")
public final class SecretResource {
    private static final Type<Duration> KEEP =
            Type.seconds(0, (int) Duration.ofDays(90).toSeconds());

    private final Registry registry;

    SecretResource(Registry registry) {
        this.registry = registry;
    }

    @POST
    public Response renew(@RestPath String id, RoutingContext request, String body) {
        Duration keep = Bodies.read(body, members -> {
            members.require("keep_old_for");
            return KEEP.reader().apply(members, "keep_old_for").orElse(Duration.ZERO);
        });
        Change change = registry.apply(
                Edit.newSecret(new RuleName(Kind.CLIENTS, id), Randoms.text(32), keep), AdminAccess.actor(request));
        return Replies.json(200, Json.object().put("client_secret", change.madeSecret()))
                .build();
    }
}
