package org.amrbroker.demo.playground;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.DemoRules;

/** A ready-made request from {@code demo/examples.json}. */
public record Example(String id, String title, String about, String client, String claims) {
    public record Group(String title, List<Example> examples) {}

    static List<Group> load() {
        return Json.parseObject(DemoRules.resource("examples.json"))
                .orElseThrow(() -> new IllegalStateException("demo/examples.json is not a JSON object"))
                .propertyStream()
                .map(group -> new Group(
                        group.getKey(),
                        group.getValue().valueStream().map(Example::of).toList()))
                .toList();
    }

    private static Example of(JsonNode json) {
        return new Example(
                json.path("id").asText(),
                json.path("title").asText(),
                json.path("about").asText(),
                json.path("client").asText(RelyingParty.CLIENT_ID),
                Pretty.print(json.path("claims")));
    }
}
