package org.amrbroker.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A page of the docs, with the addresses of this test in place of the fixed ones. */
public record Recipe(String text, Broker broker) {
    public static Recipe of(String page, Broker broker) {
        String text = Unchecked.get(() -> Files.readString(Path.of("docs", page)));
        return new Recipe(text, broker).with("http://localhost:8080", broker.issuer());
    }

    public Recipe with(String written, String actual) {
        assertThat(text).contains(written);
        return new Recipe(text.replace(written, actual), broker);
    }

    /** The one code block in this language that holds these words. */
    public String block(String language, String words) {
        List<String> blocks = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .filter(block -> block.contains(words))
                .toList();
        assertThat(blocks).as("%s blocks with %s", language, words).hasSize(1);
        return blocks.get(0);
    }

    /** Runs the page's call to the admin API, and gives the answer. */
    public JsonNode register() {
        String output = Program.run(
                Map.of("BROKER_ADMIN_TOKEN", broker.admin().token()), "sh", "-ec", block("sh", "/admin/v1/"));
        return Json.parse(output.isEmpty() ? "{}" : output);
    }

    public static void save(Path file, String content) {
        Unchecked.run(() -> {
            Files.createDirectories(file.getParent());
            Files.writeString(file, content);
        });
    }
}
