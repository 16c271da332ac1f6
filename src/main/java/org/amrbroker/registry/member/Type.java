package org.amrbroker.registry.member;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.amrbroker.core.json.Json;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/**
 * The type of a member: how it is read, and its JSON Schema.
 *
 * @param reader gives nothing for a value that is absent or bad
 * @param fallback stands in for such a value while the rest of the body is checked
 */
public record Type<T>(
        ObjectNode schema,
        BiFunction<Members, String, Optional<T>> reader,
        @Nullable T fallback) {
    public static final Type<String> TEXT = new Type<>(schema("string"), Members::text, "");
    public static final Type<String> URL = text(Urls::isSecure, Urls.RULE).with("format", "uri");
    public static final Type<List<String>> TEXTS = texts(text -> true, "a string");
    public static final Type<Boolean> FLAG =
            json(schema("boolean"), JsonNode::isBoolean, "true or false").map(JsonNode::booleanValue, false);
    public static final Type<Long> INTEGER =
            json(schema("integer"), JsonNode::isInt, "a whole number").map(JsonNode::longValue, 0L);
    public static final Type<Long> COUNT = json(
                    schema("integer").put("minimum", 0),
                    value -> value.isInt() && value.intValue() >= 0,
                    "a whole number, zero or more")
            .map(JsonNode::longValue, 0L);

    public static final Type<String> WEB_URL = text(Urls::isWeb, "an http or https URL, with no user name or fragment")
            .with("format", "uri");

    /** Marks a secret. It is taken out of a body before that is read or stored. */
    public static final String SECRET_FORMAT = "password";

    public static final Type<String> SECRET = TEXT.with("format", SECRET_FORMAT);

    /** {@code expected} completes "must be". */
    public static Type<String> text(Predicate<String> test, String expected) {
        return new Type<>(schema("string"), (body, name) -> body.text(name, test, expected), "");
    }

    public static Type<Duration> seconds(int least, int most) {
        return json(
                        schema("integer").put("minimum", least).put("maximum", most),
                        value -> value.isInt() && value.intValue() >= least && value.intValue() <= most,
                        "a whole number of seconds from " + least + " to " + most)
                .map(value -> Duration.ofSeconds(value.intValue()), Duration.ofSeconds(least));
    }

    /** An array of distinct strings. {@code expected} describes one. */
    public static Type<List<String>> texts(Predicate<String> test, String expected) {
        return new Type<>(
                schema("array").set("items", schema("string")),
                (body, name) -> Optional.of(body.texts(name, test, expected)).filter(texts -> body.has(name)),
                List.of());
    }

    public static Type<String> choice(List<String> words) {
        Type<String> text = text(words::contains, "one of " + String.join(", ", words));
        return new Type<>(schema("string").set("enum", Json.array(words)), text.reader, words.get(0));
    }

    /** One of the constants, spelled in lower case. */
    public static <E extends Enum<E>> Type<E> constant(List<E> options) {
        List<String> words = options.stream().map(Type::word).toList();
        return choice(words).map(word -> options.get(words.indexOf(word)), options.get(0));
    }

    /** An array of some of the words. */
    public static Type<List<String>> choices(List<String> words) {
        Type<List<String>> texts = texts(words::contains, String.join(" or ", words));
        return new Type<>(schema("array").set("items", choice(words).schema), texts.reader, List.of());
    }

    /** An object with declared members. An absent one is read as empty. */
    public static Type<Members> object(Shape shape) {
        return object(shape.schema());
    }

    /** An object whose members its reader finds. */
    public static Type<Members> object(ObjectNode schema) {
        return new Type<>(schema, (body, name) -> Optional.of(body.object(name)), null);
    }

    /** An array of objects with declared members. */
    public static Type<List<Members>> objects(Shape shape) {
        return new Type<>(
                schema("array").set("items", shape.schema()),
                (body, name) -> body.value(name, any -> true, "")
                        .filter(given -> !given.equals(Json.array()))
                        .map(given -> body.objects(name)),
                List.of());
    }

    /** An object whose member names are the operator's. */
    public static <V> Type<Map<String, V>> mapOf(Type<V> values) {
        return object(schema("object").set("additionalProperties", values.schema))
                .map(
                        entries -> entries.entries(key ->
                                values.reader.apply(entries, key).or(() -> Optional.ofNullable(values.fallback))),
                        Map.of());
    }

    public static Type<JsonNode> json(ObjectNode schema, Predicate<JsonNode> test, String expected) {
        return new Type<>(schema, (body, name) -> body.value(name, test, expected), null);
    }

    public static ObjectNode schema(String type) {
        return Json.object().put("type", type);
    }

    public <R> Type<R> map(Function<T, R> mapping, @Nullable R otherFallback) {
        return new Type<>(schema, (body, name) -> reader.apply(body, name).map(mapping), otherFallback);
    }

    Type<T> with(String keyword, String value) {
        return new Type<>(schema.deepCopy().put(keyword, value), reader, fallback);
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
