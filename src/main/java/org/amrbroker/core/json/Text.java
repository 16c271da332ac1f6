package org.amrbroker.core.json;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text from outside, made safe to store and to repeat. */
public final class Text {
    private static final int EXCERPT_LENGTH = 100;
    private static final int START_LENGTH = 500;
    private static final Pattern NOT_PLAIN = Pattern.compile("[^\\x20-\\x21\\x23-\\x5B\\x5D-\\x7E]");

    private static final String PADDING = "[\\s\\p{Z}\\p{Cc}\\p{Cf}\\u2018-\\u201F]++";
    private static final Pattern PADDED = Pattern.compile("^" + PADDING + "|" + PADDING + "$");

    private Text() {}

    /** Without the spaces, invisible characters and curly quotes that pasting leaves around a credential. */
    public static String unpadded(String text) {
        return PADDED.matcher(text).replaceAll("");
    }

    /** PostgreSQL stores neither a NUL nor half a surrogate pair. */
    public static boolean isClean(String text) {
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
                return false;
            }
            at += Character.charCount(point);
        }
        return true;
    }

    /** Only the characters that RFC 6749 allows in an {@code error_description}, which also suit a log line. */
    public static String plain(String text) {
        return NOT_PLAIN.matcher(text).replaceAll("?");
    }

    /** The start of someone else's text, for a message. */
    public static String excerpt(String text) {
        return plain(text.length() <= EXCERPT_LENGTH ? text : text.substring(0, EXCERPT_LENGTH) + "...");
    }

    /** As much of someone else's text as is worth storing, with its characters unchanged. */
    public static String start(String text) {
        return text.codePointCount(0, text.length()) <= START_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, START_LENGTH)) + "...";
    }

    /** The distinct words of a space-separated list, in order. */
    public static List<String> words(@Nullable String list) {
        return list == null
                ? List.of()
                : Arrays.stream(list.split(" "))
                        .filter(word -> !word.isEmpty())
                        .distinct()
                        .toList();
    }
}
