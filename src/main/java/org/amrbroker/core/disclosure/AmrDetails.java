package org.amrbroker.core.disclosure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Expression;
import org.amrbroker.core.requirement.Need;

/** Builds the {@code amr_details} array: every execution, with only the details that the request names. */
public final class AmrDetails {
    private AmrDetails() {}

    /** Empty if the client's dialect cannot say the truth about them. */
    public static ArrayNode of(List<Execution> executions, List<Expression> expressions, ClientView view) {
        if (!view.dialect().allowsIncompleteDetails()
                && executions.stream().anyMatch(execution -> execution.when().estimated())) {
            return Json.array();
        }
        boolean unspecific = expressions.isEmpty()
                || expressions.stream().anyMatch(expression -> expression.tree().isNothing());
        List<Need> needs = expressions.stream()
                .flatMap(expression -> expression.tree().leaves().stream())
                .toList();
        ArrayNode details = Json.array();
        for (Execution execution : executions) {
            List<Need> about = needs.stream()
                    .filter(need -> need.isAbout(execution.method()))
                    .toList();
            details.add(named(view.of(execution), about, unspecific).toJson());
        }
        return details;
    }

    private static Execution named(Execution shown, List<Need> needs, boolean unspecific) {
        List<Condition> conditions = needs.stream()
                .flatMap(need -> need.conditions().leaves().stream())
                .toList();
        return shown.with(
                conditions.stream().anyMatch(Condition::isAboutLocation) ? shown.location() : Json.object(),
                unspecific || needs.stream().anyMatch(Need::allProperties)
                        ? shown.properties()
                        : shown.properties().deepCopy().retain(propertyNames(shown.method(), conditions)));
    }

    /** A profile's required properties go with any other, or the object would not be valid. */
    private static Set<String> propertyNames(String method, List<Condition> conditions) {
        Set<String> names = new HashSet<>();
        conditions.stream()
                .filter(condition -> condition.part() == Condition.Part.PROPERTY)
                .forEach(condition -> names.add(condition.name()));
        if (!names.isEmpty()) {
            Profiles.of(method).values().stream()
                    .filter(Profiles.Property::required)
                    .forEach(property -> names.add(property.name()));
        }
        return names;
    }
}
