package org.amrbroker.admin.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Locale;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AuditingIT {
    @AutoClose
    static final Chromium chromium = new Chromium();

    @AutoClose
    final World world = new World();

    final String surname = World.id("Núñez").replace("-", "");
    final Upstream passwords =
            world.identity("pwd").says("{name: 'Kim %s', email: '%s@people.example'}".formatted(surname, surname));
    final Client client = world.client(passwords, world.factor("otp").configure("{link_by: null}"));
    final Tokens tokens = client.signIn(Ask.NOTHING).tokens();
    final Console console =
            new Console(chromium.phone(), world.broker()).open("").enter();

    @AfterEach
    void leave() {
        console.page().context().close();
    }

    @Test
    void onePersonsDayIsFoundByWhateverTheAuditorHas() {
        String row = console.open("/sign-ins?client_id=" + client.id()).page().innerText("tbody .time");
        String shown = console.page().innerText("tbody a[title]");
        String day = row.substring(0, 10);

        for (String person : List.of(
                surname + "@people.example",
                surname.replace("úñ", "UN") + " kim",
                " " + tokens.sub().toUpperCase(Locale.ROOT) + " ",
                shown)) {
            assertThat(console.open("/sign-ins")
                            .type("account", person)
                            .type("since", day)
                            .type("until", day)
                            .press("Search")
                            .page()
                            .locator("tbody tr")
                            .count())
                    .as(person)
                    .isOne();
            assertThat(console.open("/people").type("q", person).press("Search").text())
                    .contains(tokens.sub());
        }
        assertThat(console.open("/sign-ins")
                        .type("client_id", client.id())
                        .type("since", row)
                        .type("until", row)
                        .press("Search")
                        .page()
                        .locator("tbody tr")
                        .count())
                .isOne();
        assertThat(console.page()
                        .waitForDownload(
                                () -> console.page().getByText("as CSV").click())
                        .path())
                .content()
                .contains(tokens.claim("txn"));
    }

    @Test
    void theOverviewCountsPendingSignInsAndATimelineSaysThatItsPersonWasErased() {
        client.begin(new Browser(), Ask.NOTHING).untilCallback(passwords);
        await().pollInSameThread()
                .untilAsserted(() -> assertThat(console.open("")
                                .page()
                                .locator(".legend .pending")
                                .count())
                        .isOne());

        world.admin().delete("/accounts/" + tokens.sub());
        assertThat(console.open("/sign-ins/" + tokens.claim("txn")).text()).contains("has been erased");
    }

    @Test
    void explainSaysWhatItsRoutesHide() {
        console.open("/explain?client_id=" + client.id())
                .type("amr_values", "otp")
                .type("acr_values", "phr gold")
                .type("claims", "{\"id_token\": {\"amr_details\": {\"allof\": []}}}")
                .page()
                .click("form.card button");
        assertThat(console.page().innerText("#plan"))
                .contains("has no link_by", "No route meets the ACR class phr", "gold names no ACR class", "allof");

        client.configure("{enabled: false}");
        console.open("/explain?client_id=" + client.id()).page().click("form.card button");
        assertThat(console.page().innerText("#plan")).contains("this one is disabled");
    }

    @Test
    void everyPagePassesAxeAndHasTheNavigation() {
        for (String path : List.of(
                "",
                "/sign-ins",
                "/sign-ins/" + tokens.claim("txn"),
                "/people?q=kim",
                "/people/" + tokens.sub(),
                "/issuers",
                passwords.path(),
                "/incidents/" + passwords.id(),
                "/presets",
                "/presets/okta",
                "/saml",
                "/clients",
                client.path(),
                "/acr-classes",
                "/acr-classes/phr",
                "/explain",
                "/changes?limit=9",
                "/refusals?",
                "/clients/nobody",
                "/nothing")) {
            Chromium.assertUsable(console.open(path).page());
            assertThat(console.page().locator("nav[aria-label=Console] a").count())
                    .as(path)
                    .isEqualTo(Section.values().length);
        }
        Chromium.assertUsable(console.open("/sign-in").page());
    }

    @Test
    void aClientIsEditedByKeyboardAlone() {
        Chromium.pressByKeyboard(console.page(), "nav a:text-is('Clients')");
        Chromium.pressByKeyboard(console.page(), "a:text-is('" + client.id() + "')");
        Chromium.pressByKeyboard(console.page(), "summary");
        Chromium.pressByKeyboard(console.page(), "[value=disable]");

        assertThat(world.admin().get(client.path()).path("enabled").asBoolean(true))
                .isFalse();
    }
}
