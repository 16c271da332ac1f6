package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.ClaimMapping;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** An issuer's {@code claims}. */
final class ClaimsBody {
    static final Type<JsonNode> PLAIN =
            Type.json(types("string", "number", "boolean"), ClaimsBody::isPlain, "a string, a number or a boolean");

    private static final Shape SHAPE = new Shape();
    private static final Member<String> FROM =
            SHAPE.member("from", Type.TEXT, "The name of the issuer's claim, or a JSON Pointer to it.");
    private static final Member<Members> MAP = SHAPE.member(
                    "map",
                    Type.object(Type.schema("object").<ObjectNode>set("additionalProperties", PLAIN.schema())),
                    "Replaces values, and drops those that it lacks.")
            .neverBlank();
    private static final Member<String> PREFIX = SHAPE.member(
                    "prefix", Type.TEXT, "Is put before each value, after map.")
            .neverBlank();
    private static final Member<JsonNode> VALUE = SHAPE.member(
            "value",
            Type.json(
                    types("string", "number", "boolean", "array"),
                    value -> Json.oneOrMany(value).stream().allMatch(ClaimsBody::isPlain),
                    "a string, a number, a boolean or a list of those"),
            "The value for everyone, in place of from.");

    static final Type<Map<String, ClaimMapping>> TYPE = Type.object(
                    Type.schema("object").<ObjectNode>set("additionalProperties", SHAPE.schema()))
            .map(claims -> claims.entries(name -> mapping(claims, name)), Map.of());

    private ClaimsBody() {}

    static boolean isPlain(JsonNode value) {
        return value.isTextual() ? Members.isText(value) : ClaimMapping.isPlain(value);
    }

    private static Optional<ClaimMapping> mapping(Members claims, String name) {
        if (ProfileClaims.isReserved(name)) {
            claims.refuse(name, "is a name that a token uses for itself");
            return Optional.empty();
        }
        Members body = claims.object(name);
        Members map = MAP.get(body);
        Map<String, JsonNode> replacements = map.entries(key -> {
            map.require(key);
            return PLAIN.reader().apply(map, key);
        });
        String prefix = PREFIX.get(body);
        Optional<ClaimMapping> fixed = VALUE.find(body).map(ClaimMapping.Fixed::new);
        Optional<ClaimMapping> from = FROM.find(body)
                .map(source -> new ClaimMapping.From(source, MAP.isIn(body) ? replacements : null, prefix));
        if (VALUE.isIn(body) ? FROM.isIn(body) || MAP.isIn(body) || PREFIX.isIn(body) : !FROM.isIn(body)) {
            claims.refuse(name, "must have from, with map and prefix if it needs them, or value alone");
        }
        return fixed.or(() -> from);
    }

    private static ObjectNode types(String... names) {
        return Json.object().set("type", Json.array(List.of(names)));
    }
}
