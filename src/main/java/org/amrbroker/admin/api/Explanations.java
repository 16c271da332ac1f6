package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.planner.Planner;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.requirement.MalformedRequest;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.member.Members;
import org.jspecify.annotations.Nullable;

/** Runs the planner with no one signing in. */
@Singleton
public final class Explanations {
    public record Question(String clientId, @Nullable String claims, List<String> acrValues, List<String> amrValues) {
        /** Each member may be JSON, or the text that an authorization request would carry. */
        static Question read(Members body) {
            return new Question(
                    body.requiredText("client_id"),
                    body.value("claims", claims -> claims.isObject() || claims.isTextual(), "a JSON object")
                            .map(claims -> claims.isTextual() ? claims.textValue() : claims.toString())
                            .orElse(null),
                    words(body, "acr_values"),
                    words(body, "amr_values"));
        }

        private static List<String> words(Members body, String name) {
            return body.value(
                            name,
                            value -> Json.oneOrMany(value).stream().allMatch(JsonNode::isTextual),
                            "a string, or an array of strings")
                    .map(value -> Text.words(String.join(" ", Json.texts(value))))
                    .orElse(List.of());
        }
    }

    private final Registry registry;
    private final Pseudonyms pseudonyms;

    Explanations(Registry registry, Pseudonyms pseudonyms) {
        this.registry = registry;
        this.pseudonyms = pseudonyms;
    }

    public Planner.Explanation of(Question question) {
        Rules rules = registry.rules();
        Client client = rules.client(question.clientId())
                .orElseThrow(() -> AdminProblem.badRequest("client_id", "must be the id of an enabled client"));
        try {
            Ask ask = Ask.of(
                    client,
                    ClaimsRequest.parse(question.claims(), client.policy().dialect(), ignored -> {}),
                    question.acrValues(),
                    question.amrValues(),
                    null,
                    Instant.now());
            return new Planner(rules, ask, pseudonyms.viewOf(client, rules)).explain();
        } catch (MalformedRequest malformed) {
            throw AdminProblem.badRequest(malformed.place(), malformed.problem());
        }
    }
}
