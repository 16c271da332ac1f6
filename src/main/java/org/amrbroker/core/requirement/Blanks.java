package org.amrbroker.core.requirement;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;

/** Finds the blanks in an operator's rule. A request ignores them, but in a rule that would let anything pass. */
public final class Blanks {
    private static final List<String> OPERANDS = List.of("value", "values", "min", "max", "max_age");
    private static final List<String> GROUPS = List.of(Draft.ALL_OF, Draft.ONE_OF);

    private Blanks() {}

    /** The place of each operand that is null or empty, and of each such part of a group or of {@code values}. */
    public static List<Place> in(JsonNode rule, Place place) {
        List<Place> blanks = new ArrayList<>();
        collect(rule, place, blanks);
        return blanks;
    }

    /** Whether any execution at all would meet the rule. */
    public static boolean namesNothing(Tree<Need> rule) {
        return rule.holds(need -> need.methods() == null && need.conditions().holds(condition -> !condition.binds()));
    }

    private static void collect(JsonNode object, Place place, List<Place> blanks) {
        object.forEachEntry((name, value) -> {
            Place here = place.member(name);
            if (OPERANDS.contains(name) && Json.isBlank(value)) {
                blanks.add(here);
            } else if (value.isArray() && (name.equals("values") || GROUPS.contains(name))) {
                for (int index = 0; index < value.size(); index++) {
                    if (Json.isBlank(value.path(index))) {
                        blanks.add(here.element(index));
                    } else if (GROUPS.contains(name)) {
                        collect(value.path(index), here.element(index), blanks);
                    }
                }
            } else if (!OPERANDS.contains(name)) {
                collect(value, here, blanks);
            }
        });
    }
}
