package org.amrbroker.web.theme;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The texts of the pages in one language. A text is never markup, and templates escape it. */
public final class Language {
    private static final Pattern ARGUMENT = Pattern.compile("\\{([01])}");

    private final String tag;
    private final Map<String, String> texts;

    Language(String tag, Map<String, String> texts) {
        this.tag = tag;
        this.texts = Map.copyOf(texts);
    }

    public String tag() {
        return tag;
    }

    public String of(String key) {
        return requireNonNull(texts.get(key), key);
    }

    /** With the argument in place of {@code {0}}. */
    public String of(String key, String first) {
        return of(key, first, "");
    }

    public String of(String key, String first, String second) {
        return ARGUMENT.matcher(of(key))
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1).equals("0") ? first : second));
    }

    /** What a person calls a method. An operator's own goes by its identifier, unless the theme has a text for it. */
    public String method(String identifier) {
        return texts.getOrDefault("method." + identifier, identifier);
    }

    public String claim(String name) {
        String words = name.replace('_', ' ');
        return texts.getOrDefault(
                "claim." + name, words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1));
    }

    public String evidence(String type) {
        return texts.getOrDefault("evidence." + type, type.replace('_', ' '));
    }
}
