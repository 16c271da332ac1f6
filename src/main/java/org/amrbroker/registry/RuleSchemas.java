package org.amrbroker.registry;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.amrbroker.registry.body.ClassBody;
import org.amrbroker.registry.body.ClientBody;
import org.amrbroker.registry.body.FrameworkBody;
import org.amrbroker.registry.body.IssuerBody;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.member.Type;

/** The JSON Schema of each kind of rule, made from the declarations of its members. */
public final class RuleSchemas {
    private final IssuerBody issuers;
    private final Map<Kind, ObjectNode> schemas = new EnumMap<>(Kind.class);

    public RuleSchemas(List<IssuerKind> issuerKinds) {
        issuers = new IssuerBody(issuerKinds);
        for (Kind kind : Kind.values()) {
            ObjectNode schema = switch (kind) {
                case TRUST_FRAMEWORKS -> FrameworkBody.SHAPE.schema().deepCopy();
                case ISSUERS -> issuers.schema();
                case ACR_CLASSES -> ClassBody.SHAPE.schema().deepCopy();
                case CLIENTS -> ClientBody.SHAPE.schema().deepCopy();
            };
            schema.withObjectProperty("properties")
                    .set("id", Type.schema("string").put("description", "The id in its path, if it is given."));
            if (kind == Kind.ISSUERS || kind == Kind.CLIENTS) {
                schema.withObjectProperty("properties")
                        .set(
                                Rule.SUSPENDED,
                                Type.schema("boolean")
                                        .put(
                                                "description",
                                                "Shown while it is suspended. A body neither starts nor ends a suspension."));
            }
            schemas.put(kind, schema);
        }
    }

    public JsonNode of(Kind kind) {
        return requireNonNull(schemas.get(kind));
    }

    IssuerBody issuers() {
        return issuers;
    }
}
