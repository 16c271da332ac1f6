package org.amrbroker.load;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code name=value} arguments of a scenario, over its defaults. */
record Options(Map<String, String> values) {
    static Options of(String defaults, List<String> arguments) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String option : defaults.split(" ", -1)) {
            String[] parts = option.split("=", 2);
            values.put(parts[0], parts[1]);
        }
        for (String option : arguments) {
            String[] parts = option.split("=", 2);
            if (parts.length < 2 || values.replace(parts[0], parts[1]) == null) {
                throw new IllegalArgumentException(option + " is not one of: " + defaults);
            }
        }
        return new Options(values);
    }

    Options with(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new Options(changed);
    }

    String text(String name) {
        return requireNonNull(values.get(name), name);
    }

    int number(String name) {
        if (!text(name).matches("[1-9][0-9]{0,8}")) {
            throw new IllegalArgumentException(name + " must be a positive whole number, not " + text(name));
        }
        return Integer.parseInt(text(name));
    }

    boolean isOn(String name) {
        return switch (text(name)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(name + " must be true or false, not " + text(name));
        };
    }

    List<String> list(String name, String separator) {
        return Stream.of(text(name).split(separator, -1))
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
