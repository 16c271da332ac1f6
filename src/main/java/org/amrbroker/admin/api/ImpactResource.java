package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.amrbroker.audit.Impact;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** Changes nothing, and so is open to auditors. */
@Path("/admin/v1/clients/{id}/impact")
public final class ImpactResource {
    private final Registry registry;
    private final Impact impact;

    ImpactResource(Registry registry, Impact impact) {
        this.registry = registry;
        this.impact = impact;
    }

    @POST
    public Response ask(@RestPath String id, HttpServerRequest request, String body) {
        RuleName name = new RuleName(Kind.CLIENTS, id);
        ObjectNode members = registry.find(name)
                .orElseThrow(() -> AdminProblem.notFound(name.path()))
                .body()
                .deepCopy();
        var search = Queries.impact(Parameters.ofQuery(request));
        Instant since = Bodies.read(body, asked -> {
            asked.require("require");
            asked.value("require", JsonNode::isObject, "a JSON object")
                    .ifPresent(require -> members.set("require", require));
            return Queries.time(asked, "since").orElseGet(Impact::usualSince);
        });
        Rules rules = registry.preview(List.of(Edit.put(name, members))).after();
        Impact.Result result = impact.of(new Impact.Question(
                rules.anyClient(id).orElseThrow(), rules, since, search.filter().orElse(null), search.limit()));
        ObjectNode json = Json.object();
        result.counts()
                .forEach((outcome, count) -> json.withObjectProperty("counts").put(outcome.word(), count));
        json.setAll(result.page()
                .toJson(item -> Json.object()
                        .put("account", item.account().toString())
                        .put("outcome", item.outcome().word())));
        return Replies.json(200, json).build();
    }
}
