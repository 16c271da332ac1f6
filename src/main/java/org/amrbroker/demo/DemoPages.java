package org.amrbroker.demo;

import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Sends the demo's pages. */
@IfBuildProfile("dev")
public final class DemoPages {
    @CheckedTemplate(basePath = "demo")
    record fault(String message) implements TemplateInstance {}

    public static Response page(TemplateInstance template) {
        return page(200, template);
    }

    public static Response page(int status, TemplateInstance template) {
        return Replies.page(status, template);
    }

    @ServerExceptionMapper
    public Response show(DemoFault fault) {
        return page(fault.status(), new fault(String.valueOf(fault.getMessage())));
    }
}
