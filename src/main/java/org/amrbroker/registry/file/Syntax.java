package org.amrbroker.registry.file;

import java.io.StringReader;
import java.util.Optional;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.ReaderException;

/** Parses YAML, and so JSON, into nodes. No value is interpreted yet. */
final class Syntax {
    private static final int MAX_DEPTH = 100;

    /** Where the parser's messages begin to quote the file, which may be in the middle of a secret. */
    private static final Pattern QUOTATION = Pattern.compile(
            "(?s)((?<=undefined alias|undefined tag handle|escape character|Global tag is not allowed)|,? but (found|got)).*");

    private static final Pattern ESCAPE = Pattern.compile("\\\\(/)|(\\\\.)");

    private static final Pattern BEFORE_VALUE = Pattern.compile("(?m)^[-\\h]*+([\\w.\"-]++\\h*+:\\h*+)?");

    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")|//[^\\n]*+|/\\*(?:[^*]++|\\*(?!/))*+\\*/");

    private Syntax() {}

    /** Empty for a file of nothing but comments. */
    static Optional<Node> parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        // Document bounds what aliases expand to.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            String yaml = withoutJsonHabits(withoutJsonComments(withPlainSpaces(text)));
            requireFewValues(new Yaml(options).parse(new StringReader(yaml)));
            return Optional.ofNullable(new Yaml(options).compose(new StringReader(yaml)));
        } catch (MarkedYAMLException malformed) {
            throw fault(malformed);
        } catch (ReaderException malformed) {
            throw new ConfigFault(
                    Decoding.lineAt(text, text.codePointCount(0, text.indexOf(malformed.getCodePoint()))),
                    "",
                    "the control character U+%04X is not allowed".formatted(malformed.getCodePoint()));
        } catch (YAMLException tooLarge) {
            throw new ConfigFault(
                    1, "", "the file is past a limit: " + Text.excerpt(String.valueOf(tooLarge.getMessage())));
        }
    }

    /** Counts them as they stream by, since each node takes a hundred times the two bytes that can write it. */
    private static void requireFewValues(Iterable<Event> events) {
        int nodes = 0;
        for (Event event : events) {
            if (event instanceof NodeEvent && ++nodes > Document.MAX_VALUES) {
                throw new ConfigFault(
                        event.getStartMark().getLine() + 1,
                        "",
                        "the file is past the limit of " + Document.MAX_VALUES + " names and values");
            }
        }
    }

    /** YAML would read a JavaScript comment as part of a name. Its line feeds stay, so that lines keep their numbers. */
    private static String withoutJsonComments(String text) {
        String bare = STRING_OR_COMMENT
                .matcher(text)
                .replaceAll(found ->
                        found.group(1) != null ? "$1" : " " + found.group().replaceAll("[^\\n]", ""));
        return Json.isWellFormedObject(bare) ? bare : text;
    }

    /** Text that was copied from a web page has no-break spaces where YAML needs plain ones. */
    private static String withPlainSpaces(String text) {
        return BEFORE_VALUE.matcher(text).replaceAll(found -> found.group().replace('\u00a0', ' '));
    }

    /** JSON may be indented with tabs and may escape a slash. The parser takes neither. */
    private static String withoutJsonHabits(String text) {
        String spaced = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        return Json.isWellFormedObject(text) ? ESCAPE.matcher(spaced).replaceAll("$1$2") : spaced;
    }

    private static ConfigFault fault(MarkedYAMLException malformed) {
        int line = malformed.getProblemMark().getLine() + 1;
        String problem = QUOTATION
                .matcher(malformed.getProblem().replaceFirst("^but ", ""))
                .replaceFirst("");
        String within = malformed.getContextMark() == null
                        || malformed.getContextMark().getLine() + 1 == line
                ? ""
                : ", in what begins on line " + (malformed.getContextMark().getLine() + 1);
        String advice = malformed.getProblemMark().get_snippet().contains("${")
                ? "; inside {…} or […], put ${NAME} in quotes"
                : "";
        return new ConfigFault(line, "", "this is not well-formed YAML or JSON: " + problem + within + advice);
    }
}
