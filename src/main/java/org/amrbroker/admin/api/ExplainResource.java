package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.planner.Planner;
import org.amrbroker.web.Replies;

/** Changes nothing, and so is open to auditors. */
@Path("/admin/v1/explain")
public final class ExplainResource {
    private final Explanations explanations;

    ExplainResource(Explanations explanations) {
        this.explanations = explanations;
    }

    @POST
    public Response explain(String body) {
        Explanations.Answer answer = explanations.of(Bodies.read(body, Explanations.Question::read));
        Planner.Explanation explanation = answer.plan();
        ObjectNode json = Json.object().put("satisfiable", explanation.satisfiable());
        json.putArray("routes")
                .addAll(explanation.routes().stream().map(Json::array).toList());
        json.set("ignored", Json.array(answer.ignored()));
        json.set("notes", Json.array(answer.notes()));
        return Replies.json(200, json.set("unmet", Json.array(explanation.unmet())))
                .build();
    }
}
