package org.amrbroker.admin.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends the guides' examples to the admin API, so that they stay true. */
class GuideExamplesIT {
    private static final Pattern EXAMPLE = Pattern.compile("```json\n(.*?)```", Pattern.DOTALL);

    @AutoClose
    final World world = new World();

    private static final List<String> PAGES =
            List.of("issuers", "clients", "apis-and-devices", "people", "presets", "saml");
    private static final String ISSUER =
            "{issuer: 'https://login.example', client_id: 'broker', client_secret: 'a secret of some length', methods: {pwd: {}}}";

    /** All but the {@code claims} parameters, which the tests of their own pages run. */
    static Stream<String> examples() {
        return PAGES.stream()
                .map(page -> Unchecked.get(() -> Files.readString(Path.of("docs", page + ".md"))))
                .flatMap(page -> EXAMPLE.matcher(page).results().map(found -> found.group(1)))
                .filter(example -> !Json.parse(example).has("id_token"));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void eachBodyIsTakenAndComesBackWithoutItsSecret(String example) {
        ObjectNode body = (ObjectNode) Json.parse(example);
        // An example of claim mapping shows only the members that it is about.
        if (body.has("claims") && !body.has("issuer")) {
            body.setAll(Json.object(ISSUER));
        }
        String collection = body.has("issuer") || body.has("preset")
                ? "issuers"
                : body.has("levels") ? "trust-frameworks" : "clients";
        String id = world.put(collection, body.toString());

        assertThat(world.admin().get("/" + collection + "/" + id))
                .isEqualTo(body.put("id", id).without("client_secret"));
    }
}
