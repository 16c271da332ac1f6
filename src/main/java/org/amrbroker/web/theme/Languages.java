package org.amrbroker.web.theme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shipped languages, with a theme's texts over them. */
public final class Languages {
    private static final String ENGLISH_TAG = "en";
    private static final int MAX_WISH_LENGTH = 500;

    private static final Map<String, Map<String, String>> SHIPPED =
            Stream.of(ENGLISH_TAG, "de", "fr", "es", "pt").collect(toMap(tag -> tag, Languages::shipped));

    /** For what is no page, and for the console's own words. */
    public static final Language ENGLISH = new Language(ENGLISH_TAG, requireNonNull(SHIPPED.get(ENGLISH_TAG)));

    private final Map<String, Language> byTag = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** A text that {@code pt-BR} lacks comes from {@code pt}, and then from English. */
    Languages(Map<String, Map<String, String>> theme) {
        Stream.concat(SHIPPED.keySet().stream(), theme.keySet().stream()).forEach(tag -> {
            Map<String, String> texts = new HashMap<>();
            for (String layer : List.of(ENGLISH_TAG, Locale.forLanguageTag(tag).getLanguage(), tag)) {
                texts.putAll(SHIPPED.getOrDefault(layer, Map.of()));
                texts.putAll(theme.getOrDefault(layer, Map.of()));
            }
            byTag.put(tag, new Language(tag, texts));
        });
    }

    public List<String> tags() {
        return List.copyOf(byTag.keySet());
    }

    /** The first of {@code ui_locales} that there is, else the best of {@code Accept-Language}, else English. */
    public Language choose(@Nullable String uiLocales, @Nullable String acceptLanguage) {
        return Stream.concat(
                        ranges(uiLocales, " "),
                        ranges(acceptLanguage, ",").sorted(Comparator.comparingDouble(range -> -range.getWeight())))
                .flatMap(range -> Stream.ofNullable(Locale.lookupTag(List.of(range), byTag.keySet())))
                .map(byTag::get)
                .findFirst()
                .orElseGet(() -> requireNonNull(byTag.get(ENGLISH_TAG)));
    }

    /** Whether a page could show a text of this name. */
    static boolean isKey(String key) {
        return key.matches("(method|claim|evidence)\\..+")
                || requireNonNull(SHIPPED.get(ENGLISH_TAG)).containsKey(key);
    }

    /** A text that is left empty counts as missing. */
    static Map<String, String> parse(String file) throws IOException {
        Properties texts = new Properties();
        texts.load(new StringReader(file));
        return texts.stringPropertyNames().stream()
                .filter(key -> !texts.getProperty(key).isBlank())
                .collect(toMap(key -> key, texts::getProperty));
    }

    private static Stream<Locale.LanguageRange> ranges(@Nullable String list, String separator) {
        return Stream.ofNullable(list)
                .flatMap(all -> Stream.of(all.substring(0, Math.min(all.length(), MAX_WISH_LENGTH))
                        .split(separator, -1)))
                .flatMap(range -> {
                    try {
                        return Locale.LanguageRange.parse(range.replace('_', '-')).stream();
                    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
                        return Stream.empty();
                    }
                });
    }

    private static Map<String, String> shipped(String tag) {
        try (InputStream file = Languages.class.getResourceAsStream("/messages/messages_" + tag + ".properties")) {
            return parse(new String(requireNonNull(file, tag).readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
