package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.core.json.Text;
import org.amrbroker.registry.Registry;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;

/** The broker's metadata, and its assertion consumer service. */
@Path("/saml")
public final class SamlResource {
    private final Site site;
    private final Registry registry;
    private final ServiceProvider service;
    private final Answers answers;

    SamlResource(Site site, Registry registry, ServiceProvider service, Answers answers) {
        this.site = site;
        this.registry = registry;
        this.service = service;
        this.answers = answers;
    }

    @GET
    @Path("metadata")
    public Response metadata() {
        return Replies.uncached(200)
                .type("application/samlmetadata+xml")
                .entity(service.metadata().getBytes(UTF_8))
                .build();
    }

    /** Another site posts this, so it comes without the browser's cookies. The redirect brings them. */
    @POST
    @Path("acs")
    public Response receive(HttpServerRequest request, String body) {
        Parameters form = Parameters.ofForm(request, body);
        String relayState = form.find("RelayState").map(Text::excerpt).orElse("");
        return registry.rules().issuers().stream()
                .filter(issuer -> issuer.protocol() instanceof SamlSettings)
                .flatMap(issuer -> service.stateIn(relayState, issuer).stream()
                        .map(state -> new Query()
                                .with("state", state)
                                .with(
                                        "code",
                                        issuer.enabled()
                                                ? answers.receive(
                                                        issuer,
                                                        state,
                                                        form.find("SAMLResponse")
                                                                .orElse(""))
                                                : null)
                                .appendedTo(Upstream.callbackUrl(site, issuer))))
                .findFirst()
                .map(Replies::redirect)
                .orElseThrow(() -> new PageError(Notice.of("sign-in.unsolicited")
                        .because(
                                "The SAML answer has no RelayState of this broker. Unsolicited answers are refused.")));
    }
}
