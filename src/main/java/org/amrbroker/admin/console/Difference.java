package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;

/** One member that a change set, removed or gave another value. Where it had or has none, the value is empty. */
public record Difference(String member, String before, String after) {
    /** {@code detail} is that of an entry in the record of changes. */
    static List<Difference> in(JsonNode detail) {
        if (!detail.has("before")) {
            return between("", Json.object(), detail).toList();
        }
        return Stream.concat(
                        between("", detail.path("before"), detail.path("after")),
                        detail.path("secret_changed").asBoolean()
                                ? Stream.of(new Difference("client_secret", "", "a new secret"))
                                : Stream.empty())
                .toList();
    }

    private static Stream<Difference> between(String prefix, JsonNode before, JsonNode after) {
        return Stream.concat(after.propertyStream(), before.propertyStream())
                .map(Map.Entry::getKey)
                .distinct()
                .filter(name -> !before.path(name).equals(after.path(name)))
                .flatMap(name ->
                        before.path(name).isObject() && after.path(name).isObject()
                                ? between(prefix + name + ".", before.path(name), after.path(name))
                                : Stream.of(new Difference(
                                        prefix + name,
                                        Text.start(before.path(name).toString()),
                                        Text.start(after.path(name).toString()))));
    }
}
