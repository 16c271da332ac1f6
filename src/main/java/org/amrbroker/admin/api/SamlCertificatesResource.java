package org.amrbroker.admin.api;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.audit.Page;
import org.amrbroker.core.json.Json;
import org.amrbroker.upstream.SamlCertificates;
import org.amrbroker.web.Replies;

/** The broker's certificates as a SAML service provider, and their rollover. */
@Path("/admin/v1/saml")
public final class SamlCertificatesResource {
    private final SamlCertificates keys;

    SamlCertificatesResource(SamlCertificates keys) {
        this.keys = keys;
    }

    @GET
    @Path("certificates")
    public Response list() {
        return Replies.json(
                        200,
                        new Page<>(keys.published(), null)
                                .toJson(each -> Json.object()
                                        .put("state", each.state())
                                        .put("use", each.use())
                                        .put("certificate", each.certificate())
                                        .put("not_after", each.notAfter().toString())))
                .build();
    }

    @POST
    @Path("rollover/start")
    public Response start(RoutingContext request) {
        return after(keys.startRollover(AdminAccess.actor(request)), "A rollover is under way already");
    }

    @POST
    @Path("rollover/finish")
    public Response finish(RoutingContext request) {
        return after(keys.finishRollover(AdminAccess.actor(request)), "No rollover is under way");
    }

    private Response after(boolean done, String otherwise) {
        if (!done) {
            throw new AdminProblem(409, otherwise, List.of());
        }
        return list();
    }
}
