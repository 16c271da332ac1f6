package org.amrbroker.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThemeIT {
    private static final String LOGO = "<svg xmlns=\"http://www.w3.org/2000/svg\"/>";

    @Test
    void aThemeGivesItsLogoStyleTextsAndLanguage(@TempDir Path folder) {
        Recipe.save(folder.resolve("logo.svg"), LOGO);
        Recipe.save(folder.resolve("theme.css"), "h1 { color: purple; }");
        try (Broker broker = new Broker();
                World world = new World(broker)) {
            Recipe recipe = Recipe.of("pages.md", broker);
            Recipe.save(folder.resolve("messages_en.properties"), recipe.block("properties", "brand="));
            Recipe.save(folder.resolve("messages_nl.properties"), "chooser.first.title=<b>Inloggen</b> {7}");
            broker.env("BROKER_THEME_DIR", folder.toString()).start();
            Client client = world.client(world.identity("pwd"), world.identity("hwk"));
            Document page =
                    client.signIn(Ask.param("ui_locales", "xx nl-BE de")).page().html();

            assertThat(page.expectFirst("html").attr("lang")).isEqualTo("nl");
            assertThat(page.select("h1").text()).isEqualTo("<b>Inloggen</b> {7}");
            assertThat(page.text()).contains("Example University", "campus password", "hardware key");
            assertThat(broker.get(page.select(".brand img").attr("src")).body()).isEqualTo(LOGO);
            assertThat(broker.get(page.select("link").last().attr("href")).body())
                    .contains("purple");
            assertThat(Json.texts(broker.discovery().path("ui_locales_supported")))
                    .containsExactly("de", "en", "es", "fr", "nl", "pt");
        }
    }

    @Test
    void aBrokenFileStopsStartUp(@TempDir Path folder) {
        Recipe.save(folder.resolve("logo.png"), LOGO);
        try (Broker broker =
                new Broker().env("BROKER_THEME_DIR", folder.toString()).launch()) {
            assertThat(broker.awaitExit()).isNotZero();
            assertThat(broker.log()).contains("logo.png is not a PNG picture");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''     | fr-CH, de;q=0.9 | fr
            ''     | de;q=0.2, es    | es
            ''     | de;q=0, -, *    | en
            pt-BR  | de              | pt
            tlh    | ;;=             | en
            """)
    void anErrorPageIsInTheLanguageThatIsAskedFor(String uiLocales, String accepted, String language) {
        assertThat(List.of("/authorize", "/nothing"))
                .allSatisfy(route -> assertThat(Broker.shared()
                                .get(
                                        route + "?ui_locales=" + uiLocales,
                                        "Accept",
                                        "text/html",
                                        "Accept-Language",
                                        accepted)
                                .html()
                                .expectFirst("html")
                                .attr("lang"))
                        .isEqualTo(language));
    }

    @Test
    void anIssuersLogoIsInlineAndItsNameStaysText() {
        try (World world = new World()) {
            Upstream issuer =
                    world.identity("pwd").configure("{name: '<img src=x>', logo: 'data:image/png;base64,AAAA'}");

            assertThat(world.client(issuer, world.identity("pwd"))
                            .signIn(Ask.NOTHING)
                            .page()
                            .html()
                            .select("main img")
                            .eachAttr("src"))
                    .containsExactly("data:image/png;base64,AAAA");
            assertThat(List.of(
                            "https://cdn.example/a.png",
                            "data:text/html;base64,AAAA",
                            "data:image/png;base64," + "A".repeat(44_000)))
                    .allSatisfy(logo -> assertThat(world.admin()
                                    .send("PUT", issuer.path(), issuer.body().put("logo", logo))
                                    .badMembers())
                            .containsExactly("logo"));
        }
    }
}
