package org.amrbroker.admin.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.audit.Page;
import org.amrbroker.web.Replies;

/** What is legal in the rules, but likely wrong. */
@Path("/admin/v1/warnings")
public final class WarningsResource {
    private final Warnings warnings;

    WarningsResource(Warnings warnings) {
        this.warnings = warnings;
    }

    @GET
    public Response list() {
        return Replies.json(200, new Page<>(warnings.current(), null).toJson(Warnings.Warning::toJson))
                .build();
    }
}
