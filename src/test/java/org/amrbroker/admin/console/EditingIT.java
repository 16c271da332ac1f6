package org.amrbroker.admin.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Registered;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EditingIT {
    private static final String KEY = "{require: {amr_identifier: {value: 'hwk'}}}";

    @AutoClose
    static final Chromium chromium = new Chromium();

    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd");
    final Upstream keys = world.factor("hwk");
    final Client client = world.client(passwords, keys);
    final Console console =
            new Console(chromium.desktop(), world.broker()).open("").enter();

    @AfterEach
    void leave() {
        console.page().context().close();
    }

    @Test
    void aStaleTabConflictsAgainAfterBackUntilItsOperatorHasSeenBothVersions() {
        console.open(client.path()).edit("{client_name: 'Second'}");
        console.anotherTab().open(client.path()).edit(KEY).press("Save");
        console.press("Save").page().goBack();
        console.edit("{client_name: 'Second', require: null}").press("Save").press("Save");

        assertThat(console.page().innerText("#conflict")).contains("hwk");
        assertThat(console.members().path("client_name").asText()).isEqualTo("Second");
        assertThat(stored(client).has("require")).isTrue();
        console.page().check("[name=replaces]");
        console.edit(KEY).press("Save");
        assertThat(stored(client).toString()).contains("Second", "hwk");
    }

    @Test
    void checkTriesTheEditAndKeepsItWithItsSecret() {
        console.open(passwords.path())
                .edit("{issuer: '" + passwords.iss() + "/wrong'}")
                .type("client_secret", "typed-just-once")
                .press("Check");

        assertThat(console.page().innerText("#check")).contains("has problems");
        assertThat(console.page().content()).contains("/wrong").doesNotContain("typed-just-once");
        assertThat(stored(passwords).toString()).doesNotContain("/wrong");
        console.press("Save");
        assertThat(stored(passwords).toString()).contains("/wrong");
    }

    @Test
    void enableKeepsWhatWasTyped() {
        keys.configure("{enabled: false}");
        console.open(keys.path()).edit("{name: 'Typed'}").press("Enable");
        assertThat(stored(keys).toString()).contains("\"enabled\":true").doesNotContain("Typed");

        console.press("Save");
        assertThat(stored(keys).toString()).contains("\"enabled\":true", "Typed");
    }

    @Test
    void anEndedVisitKeepsWhatWasTypedAndTheLinkThatWasOpened() {
        console.open(client.path())
                .edit("{client_name: 'Typed'}")
                .page()
                .context()
                .clearCookies();
        assertThat(console.press("Save").members().path("client_name").asText()).isEqualTo("Typed");
        assertThat(stored(client).toString()).doesNotContain("Typed");
        console.enter().press("Send it to /admin" + client.path());
        assertThat(stored(client).toString()).contains("Typed");

        assertThat(console.press("Sign out")
                        .open("/sign-ins?client_id=" + client.id())
                        .enter()
                        .page()
                        .url())
                .endsWith("/sign-ins?client_id=" + client.id());
    }

    @Test
    void aRuleThatWasDeletedMeanwhileCanBeAddedAgain() {
        console.open(client.path()).edit("{client_name: 'Typed'}");
        world.admin().delete(client.path());

        assertThat(console.press("Save").text()).contains("has been deleted");
        assertThat(console.press("Save").page().innerText("#secret")).isNotBlank();
        assertThat(stored(client).toString()).contains("Typed");
    }

    @Test
    void aDoubleClickShowsTheSecretThatWorks() {
        String id = World.id("added");
        world.deleteAfterwards("/clients/" + id);
        console.open("/clients/_new")
                .type("id", id)
                .edit("{client_name: 'Added', redirect_uris: ['https://app.example/']}");
        Chromium.doubleClick(console.page(), "[value=save]");
        String first = console.page().innerText("#secret");

        Chromium.doubleClick(console.open("/clients/" + id).page(), "[value=secret]");
        assertThat(List.of(first, console.page().innerText("#secret")))
                .doesNotHaveDuplicates()
                .allSatisfy(secret -> client.postAs(id, secret, "introspection_endpoint", Map.of("token", "x"))
                        .expect(200));
    }

    @Test
    void deletingAnIssuerFirstSaysWhatDependsOnIt() {
        client.configure(KEY).signIn(Ask.NOTHING).tokens();
        console.open(passwords.path()).press("Disable or delete").press("Delete");

        assertThat(console.page().innerText("#deletion"))
                .contains("1 session(s)", "1 grant(s)", client.id() + ": No route");
        stored(passwords);
        console.press("Delete it all the same");
        world.admin().send("GET", passwords.path(), null).expect(404);
    }

    @Test
    void aRequirementIsAChoiceAndIsShownInWordsAndInTheChanges() {
        console.open(client.path()).page().selectOption("[name=requirement]", "TWO_FACTORS");
        console.press("Save");

        assertThat(console.page().innerText("tr:has-text('" + client.id() + "')"))
                .contains("two factors");
        assertThat(client.signIn(Ask.NOTHING).tokens().amr()).contains("mfa");
        assertThat(console.open("/changes")
                        .type("subject", client.id())
                        .press("Search")
                        .page()
                        .locator("tbody tr")
                        .allInnerTexts())
                .hasSize(2)
                .first()
                .asString()
                .contains("require", "mfa")
                .doesNotContain("redirect_uris");
    }

    @Test
    void aShortSecretGetsAWarningUntilItIsReplaced() {
        assertThat(console.open(client.path())
                        .type("client_secret", "x")
                        .press("Save")
                        .text())
                .contains("could be guessed");
        assertThat(console.open("").page().innerText("#warnings")).contains(client.id());

        client.configure("{}");
        assertThat(world.admin().get("/warnings").toString()).doesNotContain(client.id());
    }

    @Test
    void aCopyOfTheCookieEndsWithTheVisit() {
        var copy = console.page().context().cookies();
        console.press("Sign out").page().context().addCookies(copy);

        assertThat(console.open("/issuers").page().url()).endsWith("/admin/sign-in");
    }

    private JsonNode stored(Registered rule) {
        return world.admin().get(rule.path());
    }
}
