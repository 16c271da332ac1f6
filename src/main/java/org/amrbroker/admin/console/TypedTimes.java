package org.amrbroker.admin.console;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Reads {@code since} and {@code until} as an operator types them: a day, or a time in UTC as the tables print it. */
final class TypedTimes {
    private static final Pattern TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T\\s\\p{Z}]+(\\d\\d:\\d\\d)(:\\d\\d)?)?(?: ?UTC)?");

    private TypedTimes() {}

    /** In the admin API's form. There {@code until} is left out, and here its whole day, minute or second is meant. */
    static Parameters forTheApi(Parameters typed) {
        return typed.with("since", read(typed.get("since"), 0)).with("until", read(typed.get("until"), 1));
    }

    static String start(String typed) {
        return read(typed, 0);
    }

    private static String read(@Nullable String typed, int unitsLater) {
        String text = Text.unpadded(requireNonNullElse(typed, ""));
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            return text;
        }
        ChronoUnit unit = parts.group(2) == null
                ? ChronoUnit.DAYS
                : parts.group(3) == null ? ChronoUnit.MINUTES : ChronoUnit.SECONDS;
        String start = parts.group(1) + "T" + requireNonNullElse(parts.group(2), "00:00")
                + requireNonNullElse(parts.group(3), ":00") + "Z";
        return Timestamps.rfc3339(TextNode.valueOf(start))
                .map(time -> time.plus(unitsLater, unit).toString())
                .orElse(text);
    }
}
