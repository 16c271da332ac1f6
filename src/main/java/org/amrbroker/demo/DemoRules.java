package org.amrbroker.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.amrbroker.core.json.Json;
import org.amrbroker.web.Site;

/** The trust rules in {@code demo/rules.json}: what the demo registers, and what its parts know of each other. */
@Singleton
public final class DemoRules {
    public static final String REVISED = "revised";

    private final JsonNode rules;

    DemoRules(Site site) {
        rules = Json.parseObject(resource("rules.json").replace("${broker}", site.url("")))
                .orElseThrow(() -> new IllegalStateException("demo/rules.json is not a JSON object"));
        ObjectNode clients = (ObjectNode) rules.path("clients");
        clients.deepCopy()
                .forEachEntry(
                        (id, body) -> clients.set(id + "-" + REVISED, ((ObjectNode) body).put("dialect", REVISED)));
    }

    /** The bodies for one collection of the admin API, by id. */
    public JsonNode all(String collection) {
        return rules.path(collection);
    }

    public JsonNode issuer(String id) {
        return all("issuers").path(id);
    }

    /** An issuer that was added by hand goes by its id. */
    public String issuerName(String id) {
        return issuer(id).path("name").asText(id);
    }

    public static String resource(String name) {
        try (InputStream in = DemoRules.class.getResourceAsStream("/demo/" + name)) {
            return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
