package org.amrbroker.registry.member;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.requirement.MalformedRequest;
import org.amrbroker.core.requirement.Place;

/**
 * The members of one JSON object. A bad value is noted and read as absent, so that one pass finds every problem. A
 * member that nobody read is unknown, and a problem too.
 */
public final class Members {
    private static final int MAX_TEXT_LENGTH = 2000;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private final JsonNode json;
    private final String prefix;
    private final List<Problem> problems;
    private final Set<String> known = new HashSet<>();
    private final List<Members> nested = new ArrayList<>();

    private Members(JsonNode json, String prefix, List<Problem> problems) {
        this.json = json;
        this.prefix = prefix;
        this.problems = problems;
    }

    /** The result is sound only if nothing was added to {@code problems}. */
    public static <T> T read(ObjectNode body, List<Problem> problems, Function<Members, T> reader) {
        Members members = new Members(body, "", problems);
        T value = reader.apply(members);
        members.refuseUnknown();
        return value;
    }

    public void refuse(String name, String problem) {
        known.add(name);
        add(new Problem(prefix + Text.excerpt(name), problem));
    }

    /** Notes a problem somewhere inside a member. */
    public void refuse(MalformedRequest malformed) {
        add(new Problem(malformed.place(), malformed.problem()));
    }

    public Place placeOf(String name) {
        return Place.root(prefix + name);
    }

    public boolean has(String name) {
        return json.hasNonNull(name);
    }

    public void require(String name) {
        if (!has(name)) {
            refuse(name, "is required");
        }
    }

    /** The value, if it is there and passes the test. {@code expected} completes "must be". */
    public Optional<JsonNode> value(String name, Predicate<JsonNode> test, String expected) {
        known.add(name);
        if (has(name) && !test.test(json.path(name))) {
            refuse(name, "must be " + expected);
            return Optional.empty();
        }
        return has(name) ? Optional.of(json.path(name)) : Optional.empty();
    }

    public Optional<String> text(String name) {
        return text(name, text -> true, "a string of 1 to " + MAX_TEXT_LENGTH + " characters on one line");
    }

    public Optional<String> text(String name, Predicate<String> test, String expected) {
        return value(name, value -> isText(value) && test.test(value.textValue()), expected)
                .map(JsonNode::textValue);
    }

    public String requiredText(String name) {
        require(name);
        return text(name).orElse("");
    }

    /** An array of distinct strings. {@code expected} describes one element. */
    public List<String> texts(String name, Predicate<String> test, String expected) {
        List<JsonNode> elements =
                value(name, JsonNode::isArray, "an array").map(Json::oneOrMany).orElse(List.of());
        Set<String> texts = new LinkedHashSet<>();
        for (int index = 0; index < elements.size(); index++) {
            JsonNode element = elements.get(index);
            if (!isText(element) || !test.test(element.textValue())) {
                refuse(name + "[" + index + "]", "must be " + expected);
            } else if (!texts.add(element.textValue())) {
                refuse(name + "[" + index + "]", "is there twice");
            }
        }
        return List.copyOf(texts);
    }

    /** One of the options; the first if the member is absent. */
    public String choice(String name, String... options) {
        return text(name, List.of(options)::contains, "one of " + String.join(", ", options))
                .orElse(options[0]);
    }

    /** A nested object. An absent one is read as empty. */
    public Members object(String name) {
        JsonNode object = value(name, JsonNode::isObject, "a JSON object").orElseGet(Json::object);
        Members members = new Members(object, prefix + Text.excerpt(name) + ".", problems);
        nested.add(members);
        return members;
    }

    /** The objects of an array that has one or more. */
    public List<Members> objects(String name) {
        List<JsonNode> elements = value(
                        name,
                        array -> array.isArray()
                                && !array.isEmpty()
                                && array.valueStream().allMatch(each -> each.isObject() && !each.isEmpty()),
                        "an array of one or more JSON objects, none of them empty")
                .map(Json::oneOrMany)
                .orElse(List.of());
        List<Members> objects = IntStream.range(0, elements.size())
                .mapToObj(index -> new Members(elements.get(index), prefix + name + "[" + index + "].", problems))
                .toList();
        nested.addAll(objects);
        return objects;
    }

    /** Reads an object whose member names are the operator's. The reader gets one name, and may give nothing for it. */
    public <T> Map<String, T> entries(Function<String, Optional<T>> reader) {
        Map<String, T> map = new LinkedHashMap<>();
        json.fieldNames().forEachRemaining(key -> {
            if (isText(TextNode.valueOf(key))) {
                reader.apply(key).ifPresent(value -> map.put(key, value));
            } else {
                refuse(key, "is not a usable name");
            }
        });
        return Collections.unmodifiableMap(map);
    }

    private void add(Problem problem) {
        if (problems.size() < Problem.MAX_LISTED) {
            problems.add(problem);
        }
    }

    private void refuseUnknown() {
        nested.forEach(Members::refuseUnknown);
        json.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                refuse(name, "is not a known member");
            }
        });
    }

    public static boolean isText(JsonNode value) {
        return value.isTextual()
                && !value.textValue().isBlank()
                && value.textValue().length() <= MAX_TEXT_LENGTH
                && Text.isClean(value.textValue())
                && !CONTROL.matcher(value.textValue()).find();
    }
}
