package org.amrbroker.admin.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands that the README and the guides show. */
class CommandExamplesIT {
    @AutoClose
    final World world = new World();

    @TempDir
    Path folder;

    @Test
    void theReadmeTrustsAnIssuerChecksItAndAddsAClient() {
        String id = World.id("readme");
        world.deleteAfterwards("/issuers/" + id);
        world.deleteAfterwards("/clients/" + id);
        String script = page("../README.md")
                .with("/staff", "/" + id)
                .with("/app", "/" + id)
                .block("sh", "admin()");

        List<JsonNode> answers = run("ISSUER=%s CLIENT_ID=broker CLIENT_SECRET=%s\n%s"
                        .formatted(world.identity("pwd").iss(), id, script))
                .lines()
                .map(Json::parse)
                .toList();

        assertThat(answers).hasSize(3);
        assertThat(answers.get(0).path("id").asText()).isEqualTo(id);
        assertThat(answers.get(1).path("ok").booleanValue())
                .as("%s", answers.get(1))
                .isTrue();
        assertThat(answers.get(2).path("client_secret").asText()).isNotEmpty();
    }

    @Test
    void theSearchListsADeniedSignIn() {
        world.client(world.identity("pwd").cancels()).signIn(Ask.DETAILS);

        JsonNode found = Json.parse(run(page("admin-api.md").block("sh", "outcome=denied")));

        assertThat(Json.texts(found.path("items"), "/outcome")).containsOnly("denied");
    }

    @Test
    void theDryRunOfAFileNamesWhatWouldChange() {
        String id = World.id("filed");
        Recipe.save(folder.resolve("broker.yaml"), "trust_frameworks:\n  %s:\n    levels: [low, high]\n".formatted(id));

        JsonNode answer = Json.parse(run(page("config-file.md").block("sh", "dry_run=true")));

        assertThat(Json.texts(answer.path("changes"), "/subject")).containsExactly("trust-frameworks/" + id);
        world.admin().send("GET", "/trust-frameworks/" + id, null).expect(404);
    }

    @Test
    void theDryRunOfAnIncidentCountsASignInInItsSpan() throws Exception {
        Upstream keys = world.identity("pwd");
        world.client(keys).signIn(Ask.DETAILS).tokens();
        String[] request = new Recipe(Files.readString(Path.of("docs/after-the-sign-in.md")), world.broker())
                .with("/keys/", "/" + keys.id() + "/")
                .with("2026-01-31T10:00:00Z", Instant.now().toString())
                .block("http", "incidents")
                .split("\n\n", -1);

        JsonNode answer = world.admin().post(request[0].replace("POST /admin/v1", ""), request[1]);

        assertThat(answer.findPath("sign_ins").asInt()).as("%s", answer).isEqualTo(1);
    }

    @Test
    void theCertificateWrapsTheGivenKey() throws Exception {
        PublicKey key = Signer.USUAL.key().toRSAKey().toPublicKey();
        Recipe.save(
                folder.resolve("broker.pem"),
                "-----BEGIN PUBLIC KEY-----\n%s\n-----END PUBLIC KEY-----\n"
                        .formatted(Base64.getMimeEncoder().encodeToString(key.getEncoded())));

        run(new Recipe(Files.readString(Path.of("docs/presets.md")), world.broker()).block("sh", "openssl"));

        assertThat(CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(folder.resolve("broker.crt"))))
                        .getPublicKey())
                .isEqualTo(key);
    }

    private Recipe page(String name) {
        return Recipe.of(name, world.broker());
    }

    /** curl's progress meter goes to standard error. */
    private String run(String script) {
        return Program.run(
                Map.of("BROKER_ADMIN_TOKEN", world.admin().token()),
                "sh",
                "-ec",
                "cd %s\nexec 2>errors\n%s".formatted(folder, script));
    }
}
