package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Rule;

/** One kind of rule as a table. */
public record RuleList(String route, String title, String noun, String lead, List<String> headings, List<Line> lines) {
    /** {@code words} are shown as badges. */
    public record Line(String id, String name, String detail, List<String> words, String requires, String state) {}

    static RuleList of(Kind kind, List<Rule> listed, Rules rules) {
        List<Line> lines = listed.stream()
                .map(rule -> line(rule, requirementOf(rule, rules)))
                .toList();
        return switch (kind) {
            case ISSUERS ->
                new RuleList(
                        kind.route(),
                        "Issuers",
                        "an issuer",
                        "The authenticators that the broker trusts, and what each is believed about.",
                        List.of("Address", "Methods"),
                        lines);
            case CLIENTS ->
                new RuleList(
                        kind.route(),
                        "Clients",
                        "a client",
                        "The applications that sign people in here.",
                        List.of("Redirect URIs", "Issuers", "Requires"),
                        lines);
            case ACR_CLASSES ->
                new RuleList(
                        kind.route(),
                        "ACR classes",
                        "an ACR class",
                        "Names for requirements, which a client can ask for and a token can claim.",
                        List.of("acr", "Methods named", "Requires"),
                        lines);
            case TRUST_FRAMEWORKS ->
                new RuleList(
                        kind.route(),
                        "Trust frameworks",
                        "a trust framework",
                        "The scales on which issuers' methods are rated.",
                        List.of("Lowest level", "Higher levels"),
                        lines);
        };
    }

    /** In words, and empty for a kind of rule that has none. */
    static String requirementOf(Rule rule, Rules rules) {
        return switch (rule.name().kind()) {
            case CLIENTS ->
                rules.anyClient(rule.name().id())
                        .map(client -> Requirement.inWords(client.policy().require()))
                        .orElse("unreadable");
            case ACR_CLASSES ->
                rules.acrClass(rule.body().path("acr").asText())
                        .map(named -> Requirement.inWords(named.require()))
                        .orElse("unreadable");
            case ISSUERS, TRUST_FRAMEWORKS -> "";
        };
    }

    private static Line line(Rule rule, String requires) {
        String id = rule.name().id();
        JsonNode body = rule.body();
        String state = rule.isBuiltIn()
                ? "built in"
                : rule.suspended() ? "suspended" : body.path("enabled").asBoolean(true) ? "" : "disabled";
        return switch (rule.name().kind()) {
            case ISSUERS ->
                new Line(
                        id,
                        body.path("name").asText(""),
                        body.path("issuer").asText(body.path("metadata_url").asText()),
                        body.path("methods")
                                .propertyStream()
                                .map(Map.Entry::getKey)
                                .toList(),
                        requires,
                        state);
            case CLIENTS ->
                new Line(
                        id,
                        body.path("client_name").asText(""),
                        String.join(" ", Json.texts(body.path("redirect_uris"))),
                        body.hasNonNull("issuers") ? Json.texts(body.path("issuers")) : List.of("all"),
                        requires,
                        state);
            case ACR_CLASSES ->
                new Line(
                        id,
                        body.hasNonNull("rank") ? "rank " + body.path("rank") : "",
                        body.path("acr").asText(),
                        methodsNamed(body),
                        requires,
                        state);
            case TRUST_FRAMEWORKS ->
                new Line(
                        id,
                        "",
                        body.path("levels").path(0).asText(),
                        Json.texts(body.path("levels")).stream().skip(1).toList(),
                        requires,
                        state);
        };
    }

    private static List<String> methodsNamed(JsonNode body) {
        return body.findValues(Draft.IDENTIFIER).stream()
                .flatMap(identifier -> Stream.concat(
                        identifier.findValues("value").stream(), identifier.findValues("values").stream()))
                .flatMap(value -> Json.texts(value).stream())
                .distinct()
                .toList();
    }
}
