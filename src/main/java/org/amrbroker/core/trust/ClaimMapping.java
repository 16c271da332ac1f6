package org.amrbroker.core.trust;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/** Where one of an account's claims comes from. */
public sealed interface ClaimMapping {
    /** The claim that is always a list of strings. */
    String GROUPS = "groups";

    /** The same value for everyone. */
    record Fixed(JsonNode value) implements ClaimMapping {}

    /**
     * One of the issuer's claims.
     *
     * @param from its name, or a JSON Pointer
     * @param map replaces values, and drops those that it lacks; {@code null} keeps all
     */
    record From(String from, @Nullable Map<String, JsonNode> map, String prefix) implements ClaimMapping {
        public JsonPointer pointer() {
            return from.startsWith("/")
                    ? JsonPointer.compile(from)
                    : JsonPointer.empty().appendProperty(from);
        }

        public boolean keeps(JsonNode value) {
            return map == null || map.containsKey(value.asText());
        }

        /** Whether it gives the issuer's claim of this name as it is. */
        public boolean isJust(String name) {
            return map == null && prefix.isEmpty() && (from.equals(name) || from.equals("/" + name));
        }
    }

    /** A string, a number or a boolean. */
    static boolean isPlain(JsonNode value) {
        return value.isTextual() || value.isBoolean() || Json.isFiniteNumber(value);
    }
}
