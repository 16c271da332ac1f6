package org.amrbroker.registry.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Text;

/** Fills {@code ${NAME}} and {@code ${file:PATH}} into one parsed value, so what is filled in is never syntax. */
public final class Placeholders {
    /** Why a placeholder has no value. This completes a sentence about the member. */
    static final class Unfilled extends RuntimeException {
        Unfilled(String problem) {
            super(problem, null, false, false);
        }
    }

    /** For a file that came over the network, which must not read the broker's environment or files. */
    public static final Placeholders REFUSED = new Placeholders(Set.of(), name -> {
        throw new Unfilled(
                "has ${" + Text.excerpt(name) + "}, which is filled in only at start; send the value itself");
    });

    /** For a dry run. Each is filled with an address, which most members take as a value. */
    public static final Placeholders UNKNOWN = new Placeholders(Set.of(), name -> "https://placeholder.invalid");

    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\$\\$\\{|\\$\\{(?:\\h*([A-Za-z_]\\w*|file:[^}]*[^}\\h])\\h*})?");
    private static final String FILE = "file:";
    private static final int MAX_FILE_BYTES = 1 << 16;

    /** How a shell, Kubernetes and Windows name a variable. */
    private static final Pattern OTHER_SPELLING = Pattern.compile("(?:\\$\\(?|%)([A-Za-z_]\\w*)[)%]?");

    private final UnaryOperator<String> values;
    private final Set<String> variables;

    private Placeholders(Set<String> variables, UnaryOperator<String> values) {
        this.variables = variables;
        this.values = values;
    }

    /** A relative path starts at {@code folder}. Space around a value, such as a file's last line feed, is dropped. */
    public static Placeholders from(Map<String, String> environment, Path folder) {
        return new Placeholders(
                environment.keySet(),
                name -> name.startsWith(FILE)
                        ? contents(folder, name.substring(FILE.length()).strip())
                                .strip()
                        : Optional.ofNullable(environment.get(name))
                                .orElseThrow(() ->
                                        new Unfilled("needs the environment variable " + name + ", which is not set"))
                                .strip());
    }

    /** The variable that a text names in a way that is not filled in, if it is set. */
    Optional<String> misspelt(String text) {
        Matcher spelling = OTHER_SPELLING.matcher(text.strip());
        return spelling.matches() ? Optional.of(spelling.group(1)).filter(variables::contains) : Optional.empty();
    }

    /** Whether the text's true value cannot be known. */
    boolean hides(String text) {
        return this == UNKNOWN && PLACEHOLDER.matcher(text).results().anyMatch(found -> found.group(1) != null);
    }

    String fill(String text) {
        return PLACEHOLDER.matcher(text).replaceAll(found -> Matcher.quoteReplacement(valueOf(found)));
    }

    private String valueOf(MatchResult found) {
        if (found.group().equals("$${")) {
            return "${";
        }
        if (found.group(1) == null) {
            throw new Unfilled("has a ${ that begins neither ${NAME} nor ${file:PATH}; write $${ to mean it literally");
        }
        return values.apply(found.group(1));
    }

    private static String contents(Path folder, String path) {
        String needs = "needs the file " + Text.plain(path);
        try (InputStream stream = Files.newInputStream(folder.resolve(path))) {
            byte[] bytes = stream.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw new Unfilled(needs + ", which is past the limit of 64 KiB");
            }
            return Decoding.text(bytes);
        } catch (IOException | InvalidPathException unreadable) {
            throw new Unfilled(needs + ", which cannot be read");
        } catch (ConfigFault notText) {
            throw new Unfilled(needs + ", which is not text");
        }
    }
}
