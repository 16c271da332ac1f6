package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class QuarkusIT {
    @AutoClose
    static Site site;

    @AutoClose
    final World world = new World(site.broker);

    @BeforeAll
    static void buildAndStartTheApplication() throws IOException {
        site = new Site();
        Path project = site.program.folder();
        Path pom = Files.copy(Path.of("src/test/resources/products/quarkus-pom.xml"), project.resolve("pom.xml"));
        Recipe.save(
                project.resolve("src/main/resources/application.properties"),
                site.recipe.block("properties", "quarkus.oidc"));
        Recipe.save(project.resolve("src/main/java/example/Methods.java"), site.recipe.block("java", "class Methods"));
        String version = Quarkus.class.getPackage().getImplementationVersion();
        Program.run("./mvnw", "-B", "-f", pom.toString(), "-Dquarkus.version=" + version, "compile", "quarkus:build");
        site.program
                .env(Map.of("QUARKUS_HTTP_HOST", Loopback.HOST))
                .launch(List.of(Program.ofJdk("java"), "-jar", project + "/target/quarkus-app/quarkus-run.jar"))
                .awaitAnswer(site.url + "/methods");
    }

    @Test
    void theApplicationReadsWhoCheckedWhatAndWhen() {
        Instant time = Instant.now().minusSeconds(90).truncatedTo(ChronoUnit.SECONDS);
        Upstream issuer = world.identity("pwd", "otp").says("{auth_time: " + time.getEpochSecond() + "}");

        assertThat(methods().lines())
                .containsExactlyInAnyOrder(
                        "pwd by " + issuer.iss() + " at " + time, "otp by " + issuer.iss() + " at " + time);
    }

    @Test
    void theApplicationCopesWithATokenThatNamesNoMethod() {
        world.identity();

        assertThat(methods()).isEmpty();
    }

    private static String methods() {
        return site.open(new Browser(), "/methods").follow().page().expect(200).body();
    }
}
