package org.amrbroker.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.ws.rs.core.HttpHeaders;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.requirement.Constraint;
import org.amrbroker.database.Row;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Where a sign-in came from, and what it asked for.
 *
 * @param request {@code claims}, {@code acr_values}, {@code amr_values}, {@code max_age} and {@code prompt}
 */
public record Origin(
        @Nullable ObjectNode request,
        @Nullable String ip,
        @Nullable String userAgent) {
    /** Anyone can make a sign-in that ends with no account, so such a record stays small. */
    private static final int MAX_LENGTH_OF_A_STRANGERS = 4096;

    private static final int MAX_DEPTH = 64;
    private static final Set<String> NOT_PERSONAL =
            Set.of(Draft.AMR_DETAILS, "acr", "amr", "auth_time", Draft.ESSENTIAL, "max_age", "purpose");
    private static final Set<String> OF_A_VERIFICATION =
            Set.of(Draft.TRUST_FRAMEWORK, Draft.ASSURANCE_LEVEL, "type", "method", "check_method");

    public static Origin of(AuthorizationRequest request, Browsers.Browser browser, boolean known) {
        Parameters sent = request.parameters();
        ObjectNode asked = Json.object();
        sent.find("claims")
                .filter(claims -> known || claims.length() <= MAX_LENGTH_OF_A_STRANGERS)
                .flatMap(Json::parseObject)
                .ifPresent(claims -> asked.set("claims", kept(claims, List.of())));
        Stream.of("acr_values", "amr_values", "prompt")
                .forEach(name -> sent.find(name).ifPresent(value -> asked.put(name, Text.start(value))));
        sent.find("max_age").ifPresent(seconds -> asked.put("max_age", AuthorizationRequest.seconds(seconds)));
        // A device asks for no prompt, and always gets one.
        request.userCode().ifPresent(code -> asked.remove("prompt"));
        return new Origin(
                asked,
                browser.address(),
                Optional.ofNullable(browser.request().getHeader(HttpHeaders.USER_AGENT))
                        .map(Text::start)
                        .map(Origin::storable)
                        .orElse(null));
    }

    static Origin read(Row row) throws SQLException {
        return new Origin(
                row.json("request") instanceof ObjectNode request ? request : null,
                row.optionalText("ip"),
                row.optionalText("user_agent"));
    }

    ObjectNode toJson() {
        return Json.object().put("ip", ip).put("user_agent", userAgent).set("request", request);
    }

    /** What is kept of the value under these member names: its shape, and its values unless they may be personal. */
    private static JsonNode kept(JsonNode value, List<String> path) {
        if (value.isObject() && path.size() < MAX_DEPTH) {
            ObjectNode object = Json.object();
            value.forEachEntry((name, member) -> {
                List<String> deeper =
                        Stream.concat(path.stream(), Stream.of(name)).toList();
                if (!isPersonal(deeper)
                        || (!Constraint.OPERATORS.contains(name) && (member.isNull() || member.isContainerNode()))) {
                    object.set(storable(name), kept(member, deeper));
                }
            });
            return object;
        }
        if (value.isArray() && path.size() < MAX_DEPTH) {
            List<String> deeper = Stream.concat(path.stream(), Stream.of("")).toList();
            return Json.array()
                    .addAll(value.valueStream()
                            .filter(element -> element.isContainerNode() || !isPersonal(path))
                            .map(element -> kept(element, deeper))
                            .toList());
        }
        return !value.isContainerNode() && Json.isSound(value) ? value : TextNode.valueOf("?");
    }

    private static boolean isPersonal(List<String> path) {
        return path.stream()
                .noneMatch(name -> NOT_PERSONAL.contains(name)
                        || (path.contains("verification") && OF_A_VERIFICATION.contains(name)));
    }

    private static String storable(String text) {
        return Text.isClean(text) ? text : Text.plain(text);
    }
}
