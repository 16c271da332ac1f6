package org.amrbroker.web.theme;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguagesTest {
    private static final Pattern ARGUMENT = Pattern.compile("\\{\\d}");

    @ParameterizedTest
    @ValueSource(strings = {"de", "fr", "es", "pt"})
    void aShippedLanguageHasEveryTextWithItsArguments(String tag) throws IOException {
        Map<String, Set<String>> english = arguments("en");
        english.keySet().removeAll(Set.of("brand", "direction"));

        assertThat(arguments(tag)).isEqualTo(english);
    }

    @Test
    void anArgumentIsNeverReadAsAPattern() {
        assertThat(Languages.ENGLISH.of("consent.lead", "$1 {1}", "\\")).startsWith("$1 {1} (\\)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            messages_de.properties | a=\\u00
            messages_de.properties | a=ä
            messages_D.properties  | a=b
            theme.css              | ä
            logo.svg               | <svg><g></svg>
            logo.svg               | <html/>
            """)
    void aBrokenFileIsNamed(String name, String content, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve(name), content, StandardCharsets.ISO_8859_1);
        ThemeFolder theme = new ThemeFolder(folder.toString());

        assertThatThrownBy(() -> assertThat(List.of(theme.texts(), theme.logo(), theme.style()))
                        .isNotEmpty())
                .hasMessageContaining(name);
    }

    private static Map<String, Set<String>> arguments(String tag) throws IOException {
        Map<String, Set<String>> arguments = new TreeMap<>();
        Languages.parse(Files.readString(Path.of("src/main/resources/messages/messages_" + tag + ".properties")))
                .forEach((key, text) -> arguments.put(
                        key,
                        ARGUMENT.matcher(text).results().map(MatchResult::group).collect(toSet())));
        return arguments;
    }
}
