package org.amrbroker.demo.playground;

import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.demo.BrokerApi;
import org.amrbroker.demo.DemoFault;
import org.amrbroker.demo.DemoPages;
import org.amrbroker.demo.DemoSetup;
import org.amrbroker.demo.playground.Explainer.Explanation;
import org.amrbroker.web.Parameters;
import org.jboss.resteasy.reactive.RestQuery;

/** The page where a request is chosen, edited and explained. */
@Path("/demo")
@IfBuildProfile("dev")
public class PlaygroundResource {
    private final List<Example.Group> groups = Example.load();
    private final DemoSetup setup;
    private final Explainer explainer;
    private final BrokerApi broker;

    @CheckedTemplate(basePath = "demo")
    record playground(
            List<Example.Group> groups, Example example, Wish wish, Explanation explanation, String adminToken)
            implements TemplateInstance {}

    @CheckedTemplate(basePath = "demo")
    record route(Explanation explanation) implements TemplateInstance {}

    PlaygroundResource(DemoSetup setup, Explainer explainer, BrokerApi broker) {
        this.setup = setup;
        this.explainer = explainer;
        this.broker = broker;
    }

    /** Without JavaScript, the Explain button sends the form here. A GET can be reloaded, and reached with Back. */
    @GET
    public Response open(@RestQuery @DefaultValue("") String example, HttpServerRequest request) {
        Wish wish = Wish.of(example(example), Parameters.ofQuery(request));
        return DemoPages.page(
                new playground(groups, example(wish.example()), wish, explain(wish), broker.adminToken()));
    }

    /** The part of the page that the script replaces as the request is edited. */
    @POST
    @Path("route")
    public Response route(@BeanParam Wish wish) {
        return DemoPages.page(new route(explain(wish)));
    }

    private Explanation explain(Wish wish) {
        setup.register();
        return explainer.explain(wish);
    }

    private Example example(String id) {
        return groups.stream()
                .flatMap(group -> group.examples().stream())
                .filter(example -> id.isEmpty() || example.id().equals(id))
                .findFirst()
                .orElseThrow(() -> DemoFault.badRequest("There is no example called " + id + "."));
    }
}
