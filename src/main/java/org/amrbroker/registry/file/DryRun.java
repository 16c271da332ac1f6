package org.amrbroker.registry.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;

/** Says what a file would change, leaving the members with placeholders uncompared. */
final class DryRun {
    private final Registry registry;
    private final Document document;

    DryRun(Registry registry, Document document) {
        this.registry = registry;
        this.document = document;
    }

    /** A rule whose only faults are in such members is reported as changed, but cannot be tried. */
    Edited of(Map<RuleName, ObjectNode> written) {
        Map<RuleName, ObjectNode> bodies = new TreeMap<>();
        written.forEach((name, body) -> bodies.put(name, (ObjectNode)
                compared(body, registry.find(name).<JsonNode>map(Rule::body).orElse(MissingNode.getInstance()))));
        List<Change> untried = new ArrayList<>();
        while (true) {
            try {
                Edited edited = registry.preview(bodies.entrySet().stream()
                        .map(rule -> Edit.put(rule.getKey(), rule.getValue()))
                        .toList());
                return new Edited(
                        edited.before(),
                        edited.after(),
                        Stream.concat(edited.changes().stream(), untried.stream())
                                .sorted(Comparator.comparing(Change::name))
                                .toList(),
                        edited.unreadable());
            } catch (RefusedEdit refusal) {
                ObjectNode body = bodies.remove(refusal.rule());
                JsonNode original = written.get(refusal.rule());
                if (body == null
                        || original == null
                        || !refusal.problems().stream()
                                .allMatch(problem -> hasUnknown(
                                        original.path(problem.member().replaceFirst("[.\\[].*", ""))))) {
                    throw refusal;
                }
                untried.add(Change.untried(
                        refusal.rule(), registry.find(refusal.rule()).orElse(null), body));
            }
        }
    }

    /** The value, with what is stored in the place of each placeholder. A member that is not stored is left out of an object that is. */
    private JsonNode compared(JsonNode value, JsonNode stored) {
        if (value.isArray()) {
            return Json.array()
                    .addAll(IntStream.range(0, value.size())
                            .mapToObj(index -> compared(value.path(index), stored.path(index)))
                            .toList());
        }
        if (value.isObject()) {
            ObjectNode object = Json.object();
            value.forEachEntry((name, member) -> {
                if (!document.isUnknown(member) || !stored.isObject() || stored.has(name)) {
                    object.set(name, compared(member, stored.path(name)));
                }
            });
            return object;
        }
        return document.isUnknown(value) && !stored.isMissingNode() ? stored : value;
    }

    private boolean hasUnknown(JsonNode value) {
        return document.isUnknown(value) || value.valueStream().anyMatch(this::hasUnknown);
    }
}
