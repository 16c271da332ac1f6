package org.amrbroker.core.assurance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Constraint;
import org.amrbroker.registry.member.Members;
import org.jspecify.annotations.Nullable;

/** The shape of the data that a request asks for. It is both a filter and a mask (Identity Assurance 6.2). */
sealed interface Template {
    /** What may be released of a value: a missing node if nothing, and empty if the value breaks a constraint. */
    Optional<JsonNode> cut(JsonNode value, Instant asOf);

    /** The request in the draft's syntax, to pass on to an issuer. */
    JsonNode toJson();

    /** One element, released whole. */
    record Value(Constraint constraint, @Nullable String purpose) implements Template {
        @Override
        public Optional<JsonNode> cut(JsonNode value, Instant asOf) {
            return constraint.admits(value, asOf, List.of())
                    ? Optional.of(value.isNull() ? MissingNode.getInstance() : value)
                    : Optional.empty();
        }

        @Override
        public JsonNode toJson() {
            ObjectNode json = constraint.toJson();
            if (constraint.maxAge() != null) {
                json.put("max_age", constraint.maxAge());
            }
            if (constraint.essential()) {
                json.put(Draft.ESSENTIAL, true);
            }
            if (purpose != null) {
                json.put("purpose", purpose);
            }
            return json.isEmpty() ? NullNode.getInstance() : json;
        }
    }

    /** The named members of an object. */
    record Members(Map<String, Template> members, @Nullable String purpose) implements Template {
        @Override
        public Optional<JsonNode> cut(JsonNode value, Instant asOf) {
            ObjectNode kept = Json.object();
            for (Map.Entry<String, Template> member : members.entrySet()) {
                Optional<JsonNode> part = member.getValue().cut(value.path(member.getKey()), asOf);
                if (part.isEmpty()) {
                    return Optional.empty();
                }
                if (!part.get().isMissingNode()) {
                    kept.set(member.getKey(), part.get());
                }
            }
            return Optional.of(kept.isEmpty() ? MissingNode.getInstance() : kept);
        }

        @Override
        public JsonNode toJson() {
            ObjectNode json = Json.object();
            members.forEach((name, template) -> json.set(name, template.toJson()));
            return json;
        }
    }

    /** The elements of an array that pass any of the filters, such as {@code evidence}. One at least must pass. */
    record Elements(List<Template> filters) implements Template {
        @Override
        public Optional<JsonNode> cut(JsonNode value, Instant asOf) {
            ArrayNode kept = Json.array();
            for (JsonNode element : value.isArray() ? value : Json.array()) {
                filters.stream()
                        .flatMap(filter -> filter.cut(element, asOf).stream())
                        .filter(part -> !part.isMissingNode())
                        .reduce(Elements::union)
                        .ifPresent(kept::add);
            }
            if (!kept.isEmpty()) {
                return Optional.of(kept);
            }
            // Filters with no constraint only ask for data, so they pass when there is none.
            JsonNode none = MissingNode.getInstance();
            return filters.stream()
                    .flatMap(filter -> filter.cut(none, asOf).stream())
                    .findFirst();
        }

        @Override
        public JsonNode toJson() {
            return Json.array().addAll(filters.stream().map(Template::toJson).toList());
        }

        /** Joins two cuts of the same value. */
        private static JsonNode union(JsonNode one, JsonNode other) {
            if (!(one instanceof ObjectNode object) || !other.isObject()) {
                return other.size() > one.size() ? other : one;
            }
            ObjectNode both = object.deepCopy();
            other.forEachEntry((name, value) -> both.set(name, one.has(name) ? union(one.path(name), value) : value));
            return both;
        }
    }

    /** Its own purpose and those of its parts. */
    default Stream<String> purposes() {
        Collection<Template> parts = this instanceof Members object
                ? object.members().values()
                : this instanceof Elements array ? array.filters() : List.of();
        return Stream.concat(Stream.ofNullable(purpose()), parts.stream().flatMap(Template::purposes));
    }

    default @Nullable String purpose() {
        return null;
    }
}
