package org.amrbroker.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.amrbroker.core.json.Json;
import org.amrbroker.keys.Purposes;

/**
 * The keyed hashes of a sign-in's rows so far. Each hop extends them, and then the sign-in's own row. This is a stored
 * format, and so is the text that is hashed.
 *
 * @param lasting covers what erasure keeps, and so outlives it
 */
public record Seal(String lasting, String whole) {
    public static final Seal START = new Seal("", "");

    Seal with(List<ObjectNode> rows, BinaryOperator<String> keyedHash) {
        return new Seal(
                keyedHash.apply(
                        Purposes.RECORD,
                        "lasting " + lasting
                                + canonical(
                                        rows.stream().map(HistoryRows::lasting).toList())),
                keyedHash.apply(Purposes.RECORD, "whole " + whole + canonical(rows)));
    }

    /** As the column {@code seal} has it. */
    String text() {
        return lasting + " " + whole;
    }

    /** JSON as it survives {@code jsonb}: members by name, no null members, and one spelling for each number. */
    private static String canonical(List<ObjectNode> rows) {
        StringBuilder text = new StringBuilder();
        rows.forEach(row -> append(row, text));
        return text.toString();
    }

    private static void append(JsonNode value, StringBuilder text) {
        if (value.isObject()) {
            text.append('{');
            value.propertyStream()
                    .filter(member -> !member.getValue().isNull())
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(member -> {
                        append(member.getKey(), text);
                        append(member.getValue(), text);
                    });
            text.append('}');
        } else if (value.isArray()) {
            text.append('[');
            value.forEach(element -> append(element, text));
            text.append(']');
        } else if (value.isTextual()) {
            append(value.textValue(), text);
        } else {
            text.append('=')
                    .append(
                            Json.isFiniteNumber(value)
                                    ? value.decimalValue().stripTrailingZeros().toString()
                                    : value.asText())
                    .append(';');
        }
    }

    private static void append(String string, StringBuilder text) {
        text.append(string.length()).append(':').append(string);
    }
}
