package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.amrbroker.core.json.Json;

/** Defaults for known providers, from the files under {@code presets/}. They map words and never grant trust. */
public final class Presets {
    private static final Map<String, ObjectNode> BY_ID = load(
            "adfs",
            "adfs-saml",
            "auth0",
            "authelia",
            "authentik",
            "cognito",
            "entra-id",
            "entra-id-saml",
            "github",
            "google",
            "govbr",
            "id-porten",
            "keycloak",
            "login-gov",
            "okta",
            "shibboleth",
            "zitadel");

    private Presets() {}

    /** Each has an {@code id}, a {@code title}, {@code notes} and {@code defaults}. */
    public static List<ObjectNode> all() {
        return BY_ID.values().stream().map(ObjectNode::deepCopy).toList();
    }

    /** The body over its preset's defaults. Its members win; maps such as {@code amr_map} merge key by key. */
    public static ObjectNode filledIn(ObjectNode body) {
        ObjectNode preset = BY_ID.get(body.path("preset").asText());
        return preset == null ? body : over(preset.withObjectProperty("defaults"), body);
    }

    static ObjectNode over(ObjectNode beneath, ObjectNode body) {
        ObjectNode filled = beneath.deepCopy();
        body.forEachEntry((name, value) -> {
            if (filled.get(name) instanceof ObjectNode defaults && value instanceof ObjectNode given) {
                defaults.setAll(given);
            } else {
                filled.set(name, value);
            }
        });
        return filled;
    }

    static boolean exists(String id) {
        return BY_ID.containsKey(id);
    }

    private static Map<String, ObjectNode> load(String... ids) {
        Map<String, ObjectNode> presets = new LinkedHashMap<>();
        for (String id : ids) {
            presets.put(id, Json.object().put("id", id).setAll(Shipped.json("presets/" + id + ".json")));
        }
        return presets;
    }
}
