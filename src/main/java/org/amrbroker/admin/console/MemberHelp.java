package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;

/** One line of the editor's help, from the declaration of a member. */
public record MemberHelp(String name, String type, String usual, String description) {
    static List<MemberHelp> of(JsonNode schema) {
        return within("", schema).toList();
    }

    private static Stream<MemberHelp> within(String prefix, JsonNode schema) {
        Stream<MemberHelp> own = schema.path("properties")
                .propertyStream()
                .filter(member -> member.getValue().has("description"))
                .flatMap(member -> Stream.concat(
                        Stream.of(line(prefix + member.getKey(), member.getValue())),
                        within(prefix + member.getKey() + ".", member.getValue())));
        JsonNode values = schema.path("additionalProperties");
        return values.isObject() ? within(prefix + "*.", values) : own;
    }

    private static MemberHelp line(String name, JsonNode schema) {
        List<String> kinds = Json.texts(schema.path("x-kinds"));
        return new MemberHelp(
                name,
                typeOf(schema),
                schema.has("default") ? schema.path("default").toString() : "",
                schema.path("description").asText()
                        + (kinds.isEmpty() ? "" : " For the kind " + String.join(" or ", kinds) + "."));
    }

    private static String typeOf(JsonNode schema) {
        if (schema.has("enum")) {
            return String.join(", ", Json.texts(schema.path("enum")));
        }
        return schema.has("items")
                ? "list of " + typeOf(schema.path("items"))
                : schema.path("type").asText("expression");
    }
}
