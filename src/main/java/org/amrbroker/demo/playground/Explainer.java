package org.amrbroker.demo.playground;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import jakarta.inject.Singleton;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.BrokerApi;
import org.amrbroker.demo.DemoRules;

/** Asks the broker which way a request would go, with nobody signing in. */
@Singleton
public final class Explainer {
    private final BrokerApi broker;
    private final DemoRules rules;

    /**
     * What the broker said.
     *
     * @param routes the best routes, each as the names of its issuers
     * @param problems why there is no route, or what is wrong with the request
     */
    public record Explanation(
            boolean malformed, List<List<String>> routes, List<String> problems, List<String> ignored) {}

    Explainer(BrokerApi broker, DemoRules rules) {
        this.broker = broker;
        this.rules = rules;
    }

    Explanation explain(Wish wish) {
        ObjectNode question = Json.object().put("client_id", wish.clientId());
        wish.parameters().forEach(question::put);
        try {
            // The broker judges the text as typed. Reading it here first finds the line of a typo.
            Json.parse(wish.claims());
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            String cause = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
            return malformed(List.of("claims is not JSON" + line + ". " + cause));
        }
        HTTPResponse reply = broker.admin(HTTPRequest.Method.POST, "explain", question);
        if (reply.getStatusCode() == 400) {
            return malformed(problems(Json.parseObject(reply.getBody()).orElseGet(Json::object)));
        }
        JsonNode answer = BrokerApi.json(reply);
        List<List<String>> routes = answer.path("routes")
                .valueStream()
                .map(route -> Json.texts(route).stream().map(rules::issuerName).toList())
                .toList();
        return new Explanation(false, routes, Json.texts(answer.path("unmet")), Json.texts(answer.path("ignored")));
    }

    private static List<String> problems(JsonNode problem) {
        List<String> members = problem.path("errors")
                .valueStream()
                .map(error -> error.path("member").asText() + " "
                        + error.path("problem").asText())
                .toList();
        return members.isEmpty() ? Json.texts(problem.path("detail")) : members;
    }

    private static Explanation malformed(List<String> problems) {
        return new Explanation(true, List.of(), problems, List.of());
    }
}
