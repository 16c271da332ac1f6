package org.amrbroker.registry.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.registry.RuleSchemas;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns YAML nodes into JSON, and remembers the line of each member. */
final class Document {
    static final int MAX_VALUES = 200_000;
    private static final int MAX_DEPTH = 100;
    private static final int MAX_CHARACTERS = 16 << 20;

    private static final Set<Tag> TAGS =
            Set.of(Tag.MAP, Tag.SEQ, Tag.STR, Tag.NULL, Tag.BOOL, Tag.INT, Tag.FLOAT, Tag.TIMESTAMP, Tag.MERGE);

    /** A place in the file. */
    private record At(String member, Expected expected, int depth) {
        At name(String name) {
            String shown = Text.excerpt(name);
            return new At(member.isEmpty() ? shown : member + "." + shown, expected.member(name), depth + 1);
        }

        At position(int index) {
            return new At(member + "[" + index + "]", expected.element(), depth + 1);
        }
    }

    private final Placeholders placeholders;
    private final Map<String, Integer> lines = new HashMap<>();
    private final Set<JsonNode> unknown = Collections.newSetFromMap(new IdentityHashMap<>());
    private int values;
    private long characters;

    private final RuleSchemas schemas;

    Document(Placeholders placeholders, RuleSchemas schemas) {
        this.schemas = schemas;
        this.placeholders = placeholders;
    }

    JsonNode read(Node root) {
        return read(root, new At("", Expected.ofFile(schemas), 0));
    }

    /** Whether this very node stands in for the value of a placeholder. */
    boolean isUnknown(JsonNode value) {
        return unknown.contains(value);
    }

    /** The line of a member, such as {@code issuers.staff.name}; for one that is missing, of what should hold it. */
    int lineOf(String member) {
        for (String known = member; !known.isEmpty(); ) {
            Integer line = lines.get(known);
            if (line != null) {
                return line;
            }
            known = known.substring(0, Math.max(0, Math.max(known.lastIndexOf('.'), known.lastIndexOf('['))));
        }
        return 1;
    }

    private JsonNode read(Node node, At at) {
        characters += at.member().length()
                + (node instanceof ScalarNode scalar ? scalar.getValue().length() : 0);
        if (++values > MAX_VALUES || characters > MAX_CHARACTERS || at.depth() > MAX_DEPTH) {
            throw new ConfigFault(line(node), "", "with its aliases filled in, the file is too large or too deep");
        }
        if (!TAGS.contains(node.getTag())) {
            throw fault(node, at, "has a YAML tag; put a value that begins with ! in quotes");
        }
        if (node instanceof MappingNode mapping) {
            return object(mapping, at);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode array = Json.array();
            for (Node element : sequence.getValue()) {
                At position = at.position(array.size());
                lines.put(position.member(), line(element));
                array.add(read(element, position));
            }
            return array;
        }
        return scalar((ScalarNode) node, at);
    }

    private ObjectNode object(MappingNode mapping, At at) {
        ObjectNode object = Json.object();
        Map<String, Integer> seen = new HashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
            if (!(pair.getKeyNode() instanceof ScalarNode key)) {
                throw fault(pair.getKeyNode(), at, "has a key that is not text");
            }
            if (placeholders.hides(key.getValue())) {
                throw fault(key, at, "has a placeholder in a name, which a dry run cannot compare");
            }
            String name = filled(key, at);
            Integer first = seen.put(name, line(key));
            if (first != null) {
                throw fault(key, at.name(name), "is a duplicate of the key on line " + first);
            }
            if (key.getTag().equals(Tag.MERGE)) {
                merge(pair.getValueNode(), at, object);
            } else {
                lines.put(at.name(name).member(), line(key));
                object.set(name, read(pair.getValueNode(), at.name(name)));
            }
        }
        return object;
    }

    /** {@code <<: *shared} gives what the object does not say itself. */
    private void merge(Node shared, At at, ObjectNode object) {
        for (Node each : shared instanceof SequenceNode several ? several.getValue() : List.of(shared)) {
            if (!(read(each, new At(at.member(), at.expected(), at.depth() + 1)) instanceof ObjectNode more)) {
                throw fault(shared, at, "can merge only mappings with <<");
            }
            more.forEachEntry(object::putIfAbsent);
        }
    }

    /** Quotes make text, except around a placeholder: JSON cannot write one without them. */
    private JsonNode scalar(ScalarNode node, At at) {
        Expected expected = at.expected();
        if (node.getTag().equals(Tag.NULL)) {
            if (node.getValue().isEmpty() && expected.isNeverBlank()) {
                throw fault(
                        node,
                        at,
                        expected.isSecret()
                                ? "has nothing after it; put a secret that begins with # or & in quotes"
                                : "has nothing after it; check the indentation, or write null to leave it out");
            }
            return NullNode.getInstance();
        }
        placeholders
                .misspelt(node.getValue())
                .filter(name -> expected.isSecret())
                .ifPresent(name -> {
                    throw fault(
                            node,
                            at,
                            "names the environment variable " + name + " in a way that is not filled in; write ${"
                                    + name + "}");
                });
        String text = filled(node, at);
        if (placeholders.hides(node.getValue())) {
            JsonNode standIn = new TextNode(text.replace("://https://", "://"));
            unknown.add(standIn);
            return standIn;
        }
        return node.isPlain() || !text.equals(node.getValue()) ? Scalars.read(expected, text) : TextNode.valueOf(text);
    }

    private String filled(ScalarNode node, At at) {
        try {
            return placeholders.fill(node.getValue());
        } catch (Placeholders.Unfilled unfilled) {
            throw fault(node, at, requireNonNull(unfilled.getMessage()));
        }
    }

    private static ConfigFault fault(Node node, At at, String problem) {
        return new ConfigFault(line(node), at.member(), problem);
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
