package org.amrbroker.settings;

import io.quarkus.runtime.ImageMode;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Stops start-up on settings that make no sense. As a factory of sources, it runs before any database is touched. */
public final class SettingsCheck implements ConfigSourceFactory {
    private static final int BEFORE_THE_EMBEDDED_DATABASE = 1000;
    private static final Duration LONGEST = Duration.ofDays(36_500);

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        JavaOptions.apply();
        GivenSettings given = new GivenSettings(context);
        List<String> faults = given.areForRunTime() ? faults(given::get) : List.of();
        if (!faults.isEmpty()) {
            throw new ConfigurationException(String.join("\n", faults));
        }
        return List.of();
    }

    @Override
    public OptionalInt getPriority() {
        return OptionalInt.of(BEFORE_THE_EMBEDDED_DATABASE);
    }

    static List<String> faults(Function<String, Optional<String>> given) {
        List<String> faults = new ArrayList<>();
        for (Limit limit : limits()) {
            given.apply(limit.name())
                    .filter(value -> !limit.admits(value))
                    .ifPresent(
                            value -> faults.add(limit.variable() + " must be " + limit.rule() + ", but is " + value));
        }
        if (given.apply("quarkus.datasource.jdbc.url").isEmpty() && ImageMode.current() == ImageMode.NATIVE_RUN) {
            faults.add("QUARKUS_DATASOURCE_JDBC_URL is required, since this executable has no embedded database.");
        }
        if (given.apply("quarkus.datasource.jdbc.url").isPresent()
                && given.apply("broker.master-key").isEmpty()) {
            faults.add("BROKER_MASTER_KEY is required with an external database."
                    + " For a new database, make one with: openssl rand -base64 32");
        }
        return faults;
    }

    private static List<Limit> limits() {
        return List.of(
                duration("broker.session-lifetime", 1),
                duration("broker.offline-lifetime", 1),
                duration("broker.history-lifetime", 1),
                duration("broker.key-activation-delay", 0),
                duration("broker.key-rotation-interval", 0),
                new Limit(
                        "broker.max-pending-sign-ins",
                        "a whole number from 1 to " + Integer.MAX_VALUE,
                        value -> Integer.parseInt(value) > 0));
    }

    private static Limit duration(String name, int leastSeconds) {
        return new Limit(name, "a duration from " + leastSeconds + "s to 36500d, such as 90m, 12h or 30d", value -> {
            Duration duration = DurationConverter.parseDuration(value);
            return duration.compareTo(Duration.ofSeconds(leastSeconds)) >= 0 && duration.compareTo(LONGEST) <= 0;
        });
    }

    private record Limit(String name, String rule, Predicate<String> test) {
        boolean admits(String value) {
            try {
                return test.test(value.strip());
            } catch (IllegalArgumentException | ArithmeticException unreadable) {
                return false;
            }
        }

        String variable() {
            return name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
        }
    }
}
