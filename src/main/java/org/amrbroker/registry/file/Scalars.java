package org.amrbroker.registry.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Location;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.context.ValueType;
import org.amrbroker.core.json.Json;

/** Gives a scalar the type of its member. YAML's own guess would make a number of {@code client_id: 00123}. */
final class Scalars {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d{1,30})?([eE][-+]?\\d{1,3})?");
    private static final Pattern TRUE = Pattern.compile("(?i)true|yes|on");
    private static final Pattern FALSE = Pattern.compile("(?i)false|no|off");

    private static final Set<String> OPERATORS = Set.of("value", "values", "min", "max", Draft.ONE_OF, Draft.ALL_OF);
    private static final Set<String> TYPED_IN_EXPRESSIONS = Set.of(
            Draft.ESSENTIAL,
            "max_age",
            Draft.TIME_ESTIMATED,
            Draft.ASSUMED,
            Draft.PHISHING_RESISTANT,
            Draft.MOBILE_DEVICE);
    private static final Set<ValueType> TEXTUAL =
            Set.of(ValueType.TEXT, ValueType.TEXTS, ValueType.TIMESTAMP, ValueType.AAGUID, ValueType.IP_ADDRESS);

    private enum Type {
        TEXT,
        FLAG_OR_NUMBER,
        /** An extra property or a claim's value, which has the type that it would have in JSON. */
        AS_WRITTEN
    }

    private Scalars() {}

    static JsonNode read(Expected expected, String text) {
        Type type = typeOf(expected);
        if (type != Type.TEXT
                && (text.equals("true")
                        || text.equals("false")
                        || NUMBER.matcher(text).matches())) {
            return Json.parseObject("{\"value\":" + text + "}").orElseThrow().path("value");
        }
        if (type == Type.FLAG_OR_NUMBER
                && (TRUE.matcher(text).matches() || FALSE.matcher(text).matches())) {
            return BooleanNode.valueOf(TRUE.matcher(text).matches());
        }
        return TextNode.valueOf(text);
    }

    private static Type typeOf(Expected expected) {
        if (expected.schema().path("type").isArray()) {
            return Type.AS_WRITTEN;
        }
        if (expected.inside().isEmpty()) {
            return typedIf(Set.of("boolean", "integer")
                    .contains(expected.schema().path("type").asText()));
        }
        return expected.isExpression()
                ? inExpression(expected.inside())
                : ofProperty(expected.inside().get(0));
    }

    private static Type inExpression(List<String> names) {
        List<String> path =
                names.stream().filter(name -> !OPERATORS.contains(name)).toList();
        String attribute = path.isEmpty() ? "" : path.get(path.size() - 1);
        if (TYPED_IN_EXPRESSIONS.contains(attribute)) {
            return Type.FLAG_OR_NUMBER;
        }
        return path.contains(Draft.PROPERTIES)
                ? ofProperty(attribute)
                : typedIf(!TEXTUAL.contains(Location.MEMBERS.getOrDefault(attribute, ValueType.TEXT)));
    }

    private static Type ofProperty(String name) {
        String property = Profiles.spelling(name);
        // A property's name begins with its method's.
        return Profiles.typeOf(property.replaceFirst("_.*", ""), property, Set.of())
                .map(type -> typedIf(!TEXTUAL.contains(type)))
                .orElse(Type.AS_WRITTEN);
    }

    private static Type typedIf(boolean typed) {
        return typed ? Type.FLAG_OR_NUMBER : Type.TEXT;
    }
}
