package org.amrbroker.core.requirement;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiConsumer;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Location;

/** Refuses what the revised draft has taken out of the grammar. It reads a request that {@link ExpressionParser} has passed. */
final class NarrowGrammar {
    private static final List<String> GROUPS = List.of(Draft.ALL_OF, Draft.ONE_OF);
    private static final List<String> KINDS = List.of(Draft.IDENTIFIER, Draft.ALL_OF, Draft.ONE_OF);

    private NarrowGrammar() {}

    static void check(JsonNode request, Place place) {
        if (request.size() > (request.has(Draft.ESSENTIAL) ? 1 : 0)) {
            node(request, place);
        }
    }

    private static void node(JsonNode node, Place place) {
        if (KINDS.stream().filter(node::has).count() != 1) {
            throw place.refuse("must have exactly one of " + String.join(", ", KINDS));
        }
        JsonNode identifier = node.path(Draft.IDENTIFIER);
        for (String member : List.of(Draft.ESSENTIAL, "values")) {
            if (identifier.has(member)) {
                throw place.member(Draft.IDENTIFIER).member(member).refuse("is not allowed in the revised dialect");
            }
        }
        constraint(identifier, place.member(Draft.IDENTIFIER), false);
        section(node.path(Draft.METADATA), place.member(Draft.METADATA), true);
        section(node.path(Draft.PROPERTIES), place.member(Draft.PROPERTIES), false);
        eachChild(node, place, NarrowGrammar::node);
    }

    private static void section(JsonNode section, Place place, boolean metadata) {
        section.forEachEntry((name, request) -> {
            if (!GROUPS.contains(name)) {
                constraint(request, place.member(name), metadata && name.equals(Draft.TIME));
            }
        });
        eachChild(section, place, (child, at) -> section(child, at, metadata));
    }

    private static void constraint(JsonNode constraint, Place place, boolean onTime) {
        constraint.forEachEntry((name, operand) -> {
            if (place.name().equals(Draft.LOCATION) && Location.MEMBERS.containsKey(name)) {
                constraint(operand, place.member(name), false);
            } else if (!Constraint.OPERATORS.contains(name)) {
                throw place.member(name).refuse("is not an operator of the revised dialect");
            }
        });
        if (constraint.has("max_age") && !onTime) {
            throw place.member("max_age").refuse("is only for time");
        }
        if (constraint.has("value") && constraint.has("values")) {
            throw place.refuse("cannot have both value and values");
        }
        if (constraint.path("min").asDouble(Double.NaN) > constraint.path("max").asDouble(Double.NaN)) {
            throw place.member("min").refuse("is above max");
        }
    }

    private static void eachChild(JsonNode json, Place place, BiConsumer<JsonNode, Place> check) {
        for (String group : GROUPS) {
            for (int index = 0; index < json.path(group).size(); index++) {
                check.accept(json.path(group).path(index), place.member(group).element(index));
            }
        }
    }
}
