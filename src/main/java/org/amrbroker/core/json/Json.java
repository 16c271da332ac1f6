package org.amrbroker.core.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and builds JSON trees. A repeated member is refused, since two readers could disagree about it. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(1000)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final int MAX_KEPT_DEPTH = 16;

    /** The most names, values and brackets in a text from outside. It bounds the tree, which takes up to 60 bytes for each. */
    public static final int MAX_TOKENS = 100_000;

    private static final JsonFactory BOUNDED = MAPPER.getFactory()
            .rebuild()
            .streamReadConstraints(MAPPER.getFactory()
                    .streamReadConstraints()
                    .rebuild()
                    .maxTokenCount(MAX_TOKENS)
                    .build())
            .build();

    /** Remembers no names, so its memory does not grow with what it reads. */
    private static final JsonFactory SCANNING = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private Json() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    public static ArrayNode array(Collection<String> texts) {
        ArrayNode array = array();
        texts.forEach(array::add);
        return array;
    }

    /** A string, a number, a flag, or a list of those. */
    public static <T> JsonNode of(T plain) {
        return MAPPER.valueToTree(plain);
    }

    /** Reads a text from outside. */
    public static JsonNode parse(String text) throws JsonProcessingException {
        try (JsonParser parser = BOUNDED.createParser(text)) {
            return requireNonNullElse(MAPPER.<JsonNode>readTree(parser), MissingNode.getInstance());
        } catch (JsonProcessingException malformed) {
            throw malformed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads what the broker itself wrote, whatever its size. */
    public static JsonNode parseOwn(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A stored value is not JSON");
        }
    }

    public static ObjectNode parseStored(String text) {
        return (ObjectNode) parseOwn(text);
    }

    /** Makes no tree. */
    public static boolean isWellFormedObject(String text) {
        try (JsonParser parser = SCANNING.createParser(text)) {
            return parser.nextToken() == JsonToken.START_OBJECT
                    && parser.skipChildren().nextToken() == null;
        } catch (IOException malformed) {
            return false;
        }
    }

    /** The first top-level member of this name, if it is a string. Makes no tree. */
    public static Optional<String> scanFor(String member, String text) {
        try (JsonParser parser = SCANNING.createParser(text)) {
            for (boolean open = parser.nextToken() == JsonToken.START_OBJECT;
                    open && parser.nextFieldName() != null;
                    parser.skipChildren()) {
                boolean wanted = parser.currentName().equals(member);
                if (parser.nextToken() == JsonToken.VALUE_STRING && wanted) {
                    return Optional.of(parser.getText());
                }
            }
            return Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    /** Empty unless the text is one well-formed JSON object. An absurd value in it is read as one that is not sound. */
    public static Optional<ObjectNode> parseObject(String text) {
        try (Pruner parser = new Pruner(text)) {
            JsonNode tree = MAPPER.readTree(parser);
            return tree instanceof ObjectNode object ? Optional.of(object) : Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    /** The member's value if it is a string. */
    public static @Nullable String text(JsonNode object, String member) {
        return object.path(member).textValue();
    }

    /** A string, or the strings in an array. */
    public static List<String> texts(JsonNode value) {
        return oneOrMany(value).stream()
                .filter(JsonNode::isTextual)
                .map(JsonNode::textValue)
                .toList();
    }

    /** The elements of an array, nothing for an absent value, and else the value alone. */
    public static List<JsonNode> oneOrMany(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().toList();
        }
        return isAbsent(value) ? List.of() : List.of(value);
    }

    public static boolean isAbsent(JsonNode value) {
        return value.isMissingNode() || value.isNull();
    }

    /** Absent, only white space, or an array or object with nothing in it. */
    public static boolean isBlank(JsonNode value) {
        return isAbsent(value)
                || (value.isTextual() ? value.textValue().isBlank() : value.isContainerNode() && value.isEmpty());
    }

    public static boolean isFiniteNumber(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue());
    }

    /** Whether a value can be stored and signed unchanged: clean text, finite numbers and modest nesting. */
    public static boolean isSound(JsonNode value) {
        return isSound(value, MAX_KEPT_DEPTH);
    }

    private static boolean isSound(JsonNode value, int depthLeft) {
        if (value.isTextual()) {
            return Text.isClean(value.textValue());
        }
        if (value.isNumber()) {
            return isFiniteNumber(value) && !value.isBigInteger();
        }
        return !value.isContainerNode()
                || (depthLeft > 0
                        && value.propertyStream().allMatch(member -> Text.isClean(member.getKey()))
                        && value.valueStream().allMatch(child -> isSound(child, depthLeft - 1)));
    }
}
