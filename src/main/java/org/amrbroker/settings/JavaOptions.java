package org.amrbroker.settings;

import io.quarkus.runtime.ImageMode;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Only a JVM reads {@code _JAVA_OPTIONS}. The executable takes its {@code -D} flags, and says which others it cannot. */
public final class JavaOptions {
    private static final String VARIABLE = "_JAVA_OPTIONS";
    private static final Pattern FLAG = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|\\S)++");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");

    void warn(@Observes StartupEvent start) {
        List<String> ignored =
                given().stream().filter(flag -> !flag.startsWith("-D")).toList();
        if (!ignored.isEmpty()) {
            Logger.getLogger(JavaOptions.class)
                    .warnf(
                            "%s has flags that this executable takes only as arguments, if at all: %s",
                            VARIABLE, String.join(" ", ignored));
        }
    }

    /** Before anything reads a proxy or a trust store. */
    static void apply() {
        given().stream()
                .filter(flag -> flag.startsWith("-D"))
                .map(flag -> flag.substring(2).split("=", 2))
                .forEach(pair -> System.setProperty(pair[0], pair.length > 1 ? pair[1] : ""));
    }

    /** Splits as a JVM does: at spaces outside quotes. */
    static List<String> flagsIn(String text) {
        return FLAG.matcher(text)
                .results()
                .map(flag -> QUOTED.matcher(flag.group()).replaceAll("$1$2"))
                .toList();
    }

    private static List<String> given() {
        return ImageMode.current() == ImageMode.NATIVE_RUN
                ? flagsIn(System.getenv().getOrDefault(VARIABLE, ""))
                : List.of();
    }
}
