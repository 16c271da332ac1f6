package org.amrbroker.registry.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.registry.body.MethodsBody;
import org.amrbroker.registry.body.RequireBody;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Shape;

/**
 * What a place in a config file should hold, by the schema of its rule.
 *
 * @param inside the member names below an expression or a method's properties, which the schema does not spell out
 */
record Expected(JsonNode schema, List<String> inside) {
    static Expected ofFile(RuleSchemas rules) {
        ObjectNode sections = Json.object();
        Stream.of(Kind.values())
                .forEach(kind -> sections.putObject(kind.section()).set("additionalProperties", rules.of(kind)));
        return new Expected(Json.object().set("properties", sections), List.of());
    }

    Expected member(String name) {
        if (isExpression() || holdsProperties()) {
            return new Expected(
                    schema, Stream.concat(inside.stream(), Stream.of(name)).toList());
        }
        JsonNode declared = schema.path("properties").path(name);
        return new Expected(declared.isMissingNode() ? schema.path("additionalProperties") : declared, inside);
    }

    Expected element() {
        return schema.has("items") ? new Expected(schema.path("items"), inside) : this;
    }

    boolean isExpression() {
        return schema.path("$ref").asText().equals(RequireBody.REFERENCE);
    }

    boolean holdsProperties() {
        return schema.has(MethodsBody.HOLDS_PROPERTIES);
    }

    boolean isSecret() {
        return Shape.isSecret(schema);
    }

    boolean isNeverBlank() {
        return schema.has(Member.NEVER_BLANK);
    }
}
