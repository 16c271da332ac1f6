package org.amrbroker.admin.console;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.admin.api.Explanations;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Shows what the planner would do with a request. It changes nothing, and so is open to auditors. */
@Path("/admin")
public final class ExplainPage {
    private final Registry registry;
    private final Explanations explanations;

    ExplainPage(Registry registry, Explanations explanations) {
        this.registry = registry;
        this.explanations = explanations;
    }

    @GET
    @Path("explain")
    public Response show(RoutingContext request) {
        return page(request, 200, Form.of(Parameters.ofQuery(request.request())), null);
    }

    @POST
    @Path("explain")
    public Response explain(RoutingContext request) {
        Parameters form = Visit.form(request);
        Explanations.Question question = new Explanations.Question(
                form.find("client_id").orElse(""),
                form.find("claims").filter(claims -> !claims.isBlank()).orElse(null),
                Text.words(form.get("acr_values")),
                Text.words(form.get("amr_values")));
        try {
            return page(request, 200, Form.of(form), explanations.of(question));
        } catch (AdminProblem problem) {
            return page(request, 400, Form.refused(form, problem), null);
        }
    }

    private Response page(RoutingContext request, int status, Form form, Explanations.@Nullable Answer answer) {
        Rules rules = registry.rules();
        List<Fact> clients = Stream.concat(
                        rules.clients().stream().map(Client::id), form.typed().find("client_id").stream())
                .distinct()
                .sorted()
                .map(id -> new Fact(
                        id,
                        id
                                + (rules.client(id).isPresent()
                                        ? ""
                                        : rules.anyClient(id).isPresent() ? " (disabled)" : " (unknown)")))
                .toList();
        return Section.EXPLAIN.page(
                request, status, "Explain", Templates.explain(Visit.of(request), clients, form, answer));
    }
}
