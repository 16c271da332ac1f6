package org.amrbroker.core.requirement;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Location;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Condition.Part;

/** Parses one expression of the draft's grammar, refusing it as soon as it passes a limit. */
public final class ExpressionParser {
    public static final int MAX_DEPTH = 16;
    public static final int MAX_NODES = 128;

    private static final List<String> GROUPS = List.of(Draft.ALL_OF, Draft.ONE_OF);
    private static final Set<String> NODE_MEMBERS = Set.of(Draft.IDENTIFIER, Draft.METADATA, Draft.PROPERTIES);

    private final Consumer<Place> unknown;
    private final Predicate<String> isProperty;
    private int depth;
    private int nodes;

    private ExpressionParser(Consumer<Place> unknown, Predicate<String> isProperty) {
        this.unknown = unknown;
        this.isProperty = isProperty;
    }

    /** A client's request. Its unknown members are {@code ignored}. */
    public static Expression request(JsonNode json, Place place, Dialect dialect, Consumer<Place> ignored) {
        if (json.isNull()) {
            return Expression.NONE;
        }
        requireObject(json, place);
        boolean empty = !isGroup(json) && NODE_MEMBERS.stream().noneMatch(json::has);
        Tree<Need> tree = new ExpressionParser(ignored, name -> true).node(json, place);
        if (dialect.hasNarrowGrammar()) {
            NarrowGrammar.check(json, place);
        }
        return new Expression(empty ? Tree.nothing() : tree, Constraint.essential(json, place));
    }

    /** An operator's rule, where an unknown member is a typo that must not pass. */
    public static Tree<Need> rule(JsonNode json, Place place, Predicate<String> isProperty) {
        return new ExpressionParser(
                        member -> {
                            throw member.refuse("is not a known member");
                        },
                        isProperty)
                .node(json, place);
    }

    private Tree<Need> node(JsonNode json, Place place) {
        requireObject(json, place);
        findUnknown(json, place, name -> NODE_MEMBERS.contains(name) || name.equals(Draft.ESSENTIAL));
        Constraint.essential(json, place);
        List<Tree<Need>> parts = new ArrayList<>();
        if (!isGroup(json) || NODE_MEMBERS.stream().anyMatch(json::has)) {
            parts.add(Tree.of(need(json, place)));
        }
        addGroups(json, place, this::node, parts);
        return Tree.allOf(parts);
    }

    private Need need(JsonNode json, Place place) {
        if (++nodes > MAX_NODES) {
            throw place.refuse("is past the limit of " + MAX_NODES + " method nodes");
        }
        Tree<Condition> identifier = attribute(
                Part.IDENTIFIER, Draft.IDENTIFIER, json.path(Draft.IDENTIFIER), place.member(Draft.IDENTIFIER));
        Tree<Condition> essential =
                identifier.only(condition -> condition.constraint().essential());
        Tree<Condition> conditions = Tree.allOf(List.of(
                section(Part.METADATA, json.path(Draft.METADATA), place.member(Draft.METADATA)),
                section(Part.PROPERTY, json.path(Draft.PROPERTIES), place.member(Draft.PROPERTIES))));
        return new Need(
                Identifiers.allowedBy(essential.isNothing() ? identifier : essential, place.member(Draft.IDENTIFIER)),
                !essential.isNothing(),
                conditions,
                json.path(Draft.PROPERTIES).isNull());
    }

    private Tree<Condition> section(Part part, JsonNode json, Place place) {
        return Json.isAbsent(json) ? Tree.nothing() : attributes(part, json, place);
    }

    /** An {@code amr_metadata} or {@code amr_properties} object, or one child of a group in it. */
    private Tree<Condition> attributes(Part part, JsonNode json, Place place) {
        requireObject(json, place);
        Predicate<String> known = part == Part.METADATA ? Draft.METADATA_MEMBERS::contains : isProperty;
        findUnknown(json, place, name -> known.test(Profiles.spelling(name)));
        List<Tree<Condition>> parts = new ArrayList<>();
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            String name = Profiles.spelling(member.getKey());
            if (known.test(name) && !GROUPS.contains(name) && !name.equals(Draft.ESSENTIAL)) {
                parts.add(attribute(part, name, member.getValue(), place.member(member.getKey())));
            }
        }
        addGroups(json, place, (child, at) -> attributes(part, child, at), parts);
        return markedIf(Constraint.essential(json, place), Tree.allOf(parts));
    }

    private Tree<Condition> attribute(Part part, String name, JsonNode json, Place place) {
        return Json.isAbsent(json)
                ? Tree.of(new Condition(part, name, Constraint.NONE))
                : constraints(part, name, json, place);
    }

    /** The constraints on one attribute. Those on {@code location} may reach into its members. */
    private Tree<Condition> constraints(Part part, String name, JsonNode json, Place place) {
        requireObject(json, place);
        Set<String> inner = part == Part.METADATA && name.equals(Draft.LOCATION) ? Location.MEMBERS.keySet() : Set.of();
        findUnknown(json, place, member -> Constraint.OPERATORS.contains(member) || inner.contains(member));
        Constraint own = Constraint.parse(json, place, name.equals(Draft.ASSURANCE_LEVEL));
        List<Tree<Condition>> parts = new ArrayList<>();
        if (own.restricts() || !isGroup(json)) {
            parts.add(Tree.of(new Condition(part, name, own)));
        }
        for (String member : inner) {
            if (json.has(member)) {
                parts.add(attribute(Part.LOCATION, member, json.path(member), place.member(member)));
            }
        }
        addGroups(json, place, (child, at) -> constraints(part, name, child, at), parts);
        return markedIf(own.essential(), Tree.allOf(parts));
    }

    /** {@code essential} beside a group covers all that is in the group. */
    private static Tree<Condition> markedIf(boolean essential, Tree<Condition> conditions) {
        return essential
                ? conditions.flatMap(each -> Tree.of(new Condition(
                        each.part(), each.name(), each.constraint().asEssential())))
                : conditions;
    }

    private <T> void addGroups(
            JsonNode json, Place place, BiFunction<JsonNode, Place, Tree<T>> child, List<Tree<T>> parts) {
        for (String operator : GROUPS) {
            if (json.has(operator)) {
                List<Tree<T>> children = group(json.path(operator), place.member(operator), child);
                parts.add(operator.equals(Draft.ALL_OF) ? Tree.allOf(children) : Tree.oneOf(children));
            }
        }
    }

    private <T> List<Tree<T>> group(JsonNode json, Place place, BiFunction<JsonNode, Place, Tree<T>> child) {
        if (!json.isArray() || json.isEmpty()) {
            throw place.refuse("must be an array of one or more objects");
        }
        if (++depth > MAX_DEPTH) {
            throw place.refuse("is past the limit of " + MAX_DEPTH + " nested groups");
        }
        List<Tree<T>> children = new ArrayList<>(json.size());
        for (int index = 0; index < json.size(); index++) {
            children.add(child.apply(json.path(index), place.element(index)));
        }
        depth--;
        return children;
    }

    private void findUnknown(JsonNode json, Place place, Predicate<String> known) {
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            if (!known.test(member.getKey()) && !GROUPS.contains(member.getKey())) {
                unknown.accept(place.member(member.getKey()));
            }
        }
    }

    private static boolean isGroup(JsonNode json) {
        return json.has(Draft.ALL_OF) || json.has(Draft.ONE_OF);
    }

    private static void requireObject(JsonNode json, Place place) {
        if (!json.isObject()) {
            throw place.refuse("must be a JSON object");
        }
    }
}
