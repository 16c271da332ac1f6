package org.amrbroker.products;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class SinglePageIT {
    @AutoClose
    final Broker broker = new Broker().start();

    @AutoClose
    final World world = new World(broker);

    @AutoClose
    final Program files = new Program();

    @AutoClose
    final Chromium chromium = new Chromium();

    @Test
    void itSignsInShowsARefusalAndStepsUp() {
        Upstream staff = world.identity("pwd");
        int port = Loopback.freePort();
        String url = "http://" + Loopback.HOST + ":" + port;
        Recipe recipe = Recipe.of("single-page-application.md", broker)
                .with("http://localhost:8081", url)
                .with("http.server 8081", "http.server " + port);
        recipe.register();
        Recipe.save(files.folder().resolve("index.html"), recipe.block("html", "UserManager"));
        files.launch(List.of("sh", "-ec", "cd " + files.folder() + "\n" + recipe.block("sh", "npm install")))
                .awaitAnswer(url);
        Page page = chromium.desktop();
        page.navigate(url);

        page.click("#sign-in");
        assertThat(page.locator("#methods")).hasText("pwd by " + staff.iss());

        page.click("#step-up");
        assertThat(page.locator("#methods")).hasText("Not signed in: access_denied");

        Upstream codes = world.factor("otp");
        page.click("#step-up");
        assertThat(page.locator("#methods")).containsText("otp by " + codes.iss());
    }
}
