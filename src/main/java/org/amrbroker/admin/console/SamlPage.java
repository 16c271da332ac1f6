package org.amrbroker.admin.console;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.upstream.SamlCertificates;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;

/** The broker's SAML certificates, and their rollover. */
@Path("/admin/saml")
public final class SamlPage {
    private final Site site;
    private final SamlCertificates keys;

    SamlPage(Site site, SamlCertificates keys) {
        this.site = site;
        this.keys = keys;
    }

    @GET
    public Response show(RoutingContext request) {
        List<SamlCertificates.Published> published = keys.published();
        boolean underWay = published.stream().anyMatch(each -> each.state().equals("next"));
        return Section.ISSUERS.page(
                request, 200, "SAML certificates", Templates.saml(Visit.of(request), published, underWay));
    }

    /** A step that someone else has taken meanwhile changes nothing, and the page then shows so. */
    @POST
    public Response step(RoutingContext request) {
        String actor = Visit.of(request).operator().name();
        if (Visit.form(request).has("finish")) {
            keys.finishRollover(actor);
        } else {
            keys.startRollover(actor);
        }
        return Replies.redirect(site.url("/admin/saml"));
    }
}
