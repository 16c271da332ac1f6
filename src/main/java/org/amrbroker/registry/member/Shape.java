package org.amrbroker.registry.member;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.json.Json;

/**
 * The members of one kind of JSON object, each declared once. The reader of a rule, the types of YAML scalars, the
 * OpenAPI document and the console's help all come from these declarations.
 */
public final class Shape {
    private final ObjectNode schema = Type.schema("object").put("additionalProperties", false);

    public <T> Member<T> member(String name, Type<T> type, String description) {
        // A shallow copy, since a nested shape may still gain members.
        ObjectNode memberSchema = Json.object().put("description", description).setAll(type.schema());
        schema.withObjectProperty("properties").set(name, memberSchema);
        return new Member<>(name, type, memberSchema, this);
    }

    public ObjectNode schema() {
        return schema;
    }

    /** The name of its member that holds a secret. */
    public Optional<String> secret() {
        return schema.path("properties")
                .propertyStream()
                .filter(member -> isSecret(member.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    public static boolean isSecret(JsonNode memberSchema) {
        return memberSchema.path("format").asText().equals(Type.SECRET_FORMAT);
    }
}
