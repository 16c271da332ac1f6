package org.amrbroker.load;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs one scenario. Tables go to standard output and progress to standard error; any failed check exits with 1. */
public final class Load {
    private record Scenario(String defaults, Consumer<Options> run) {}

    private static final String COMMON =
            "jar=target/quarkus-app/quarkus-run.jar executable= flags=deploy/jvm.options jvm= archive=false ";
    private static final Map<String, Scenario> SCENARIOS = new TreeMap<>(Map.of(
            "compare",
            new Scenario(Compare.DEFAULTS, Compare::run),
            "growth",
            new Scenario(Growth.DEFAULTS, Growth::run),
            "history",
            new Scenario(History.DEFAULTS, History::run),
            "soak",
            new Scenario(Soak.DEFAULTS, Soak::run),
            "burst",
            new Scenario(Burst.DEFAULTS, Burst::run)));

    private Load() {}

    public static void main(String[] arguments) {
        Scenario scenario = arguments.length == 0 ? null : SCENARIOS.get(arguments[0]);
        if (scenario == null) {
            System.err.println("usage: scripts/load SCENARIO [option=value ...]\n\nall: " + COMMON);
            SCENARIOS.forEach((name, known) -> System.err.println(name + ": " + known.defaults()));
            System.exit(2);
        }
        // Shutdown hooks stop the servers, so every way out is System.exit.
        try {
            var options =
                    Options.of(COMMON + scenario.defaults(), List.of(arguments).subList(1, arguments.length));
            useNativeRsa();
            scenario.run().accept(options);
        } catch (RuntimeException | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    static void progress(String text) {
        System.err.println(LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS) + " " + text);
    }

    /** The generator shares the machine with the servers, and signing is most of its work. */
    private static void useNativeRsa() {
        try {
            Class.forName("com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider")
                    .getMethod("install")
                    .invoke(null);
        } catch (ReflectiveOperationException | LinkageError e) {
            progress("the generator signs with the JDK's slower RSA: " + e);
        }
    }
}
