package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Tab;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class ApacheIT {
    @AutoClose
    static Site site;

    @AutoClose
    final World world = new World(site.broker);

    final Upstream password = world.identity("pwd");
    final Upstream code = world.factor("otp");
    final Browser browser = new Browser();

    @BeforeAll
    static void startApache() {
        site = new Site();
        Path folder = site.program.folder();
        Recipe.save(folder.resolve("www/home"), "home");
        Recipe.save(folder.resolve("www/payments"), "payments");
        Recipe.save(
                folder.resolve("site.conf"),
                site.recipe.with("/var/www/html", folder + "/www").block("apache", "OIDC"));
        String config = Path.of("src/test/resources/products/httpd.conf")
                .toAbsolutePath()
                .toString();
        site.program
                .env(Map.of(
                        "FOLDER",
                        folder.toString(),
                        "COOKIE_PASSPHRASE",
                        UUID.randomUUID().toString()))
                .launch(List.of("/usr/sbin/apache2", "-f", config, "-DFOREGROUND"))
                .awaitAnswer(site.url + "/home");
    }

    @Test
    void aPasswordOpensTheSiteAndTheGuardedPathAddsOnlyTheCode() {
        assertThat(site.open(browser, "/home").follow().page().expect(200).body())
                .isEqualTo("home");
        assertThat(code.visits()).isEmpty();

        URI stepUp = refreshOf(site.open(browser, "/payments").follow().page());
        assertThat(browser.open(stepUp).page().expect(200).body()).isEqualTo("payments");
        assertThat(password.visits()).hasSize(1);
        assertThat(code.visits()).hasSize(1);
    }

    @Test
    void theGuardedPathStaysShutWhenThePersonCancelsTheCode() {
        code.cancels();

        Reply page = site.open(browser, "/payments").follow().page();

        assertThat(page.uri().getPath()).isEqualTo("/callback");
        assertThat(page.uri().getQuery()).contains("error=access_denied");
        assertThat(page.html().title()).isEqualTo("Error");
    }

    @Test
    void editingTheRequestOutOfTheUrlDoesNotOpenTheGuardedPath() {
        String authorize =
                site.broker.discovery().required("authorization_endpoint").asText();
        Tab tab = site.open(browser, "/payments").followUntil(authorize);
        Map<String, String> request = tab.next().parameters();
        assertThat(request.remove("claims")).contains("otp");

        tab.goTo(Http.withQuery(authorize, request)).followUntil(site.url).followUntil(authorize);

        assertThat(code.visits()).isEmpty();
        assertThat(tab.page().uri().getPath()).isEqualTo("/payments");
        assertThat(refreshOf(tab.page()).toString()).startsWith(authorize);
    }

    /** Apache begins a step-up with a page that leads on by itself. */
    private static URI refreshOf(Reply page) {
        String refresh = page.html().expectFirst("meta[http-equiv=refresh]").attr("content");
        return URI.create(refresh.split("url=", 2)[1]);
    }
}
