package org.amrbroker.admin.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.nimbusds.jwt.JWTParser;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.SamlProvider;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.amrbroker.harness.XmlKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConsoleIT {
    private static final String MARKUP = "<img src=x>";

    @AutoClose
    static final Chromium chromium = new Chromium();

    @AutoClose
    final World world = new World();

    final Upstream password = world.identity("pwd").configure("{name: '" + MARKUP + "'}");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(password, codes);

    Page page;

    @BeforeEach
    void enterWithTheToken() {
        page = chromium.phoneWithoutJavaScript();
        world.closeAfterwards(page.context());
        open("");
        page.fill("#token", world.admin().token());
        press("Enter with the token");
    }

    @Test
    void everyPageFitsAPhoneAndHasNoInlineStyleOrScript() {
        Tokens tokens = client.signIn(Ask.essential("otp")).tokens();
        String txn = tokens.claim("txn");
        for (String path : List.of(
                "/people?q=" + password.subject(),
                "/people/" + tokens.sub(),
                "",
                "?by=day",
                "/sign-ins",
                "/sign-ins/" + txn,
                "/issuers",
                password.path(),
                "/incidents/" + password.id(),
                "/presets",
                "/presets/okta",
                "/presets/saml-federation",
                "/saml",
                "/clients",
                "/clients/_new",
                "/acr-classes",
                "/acr-classes/phr",
                "/trust-frameworks",
                "/explain",
                "/changes")) {
            assertThat(page.navigate(world.broker().url() + "/admin" + path).status())
                    .as(path)
                    .isEqualTo(200);
            assertThat(page.locator("[style], style, script, main img").count())
                    .as(path)
                    .isZero();
            assertThat((int) page.evaluate("document.documentElement.scrollWidth"))
                    .as(path)
                    .isLessThanOrEqualTo(360);
        }
    }

    @Test
    void aPersonIsFoundByAddressCutOffAndErased() {
        String address = World.id("lost") + "@people.example";
        password.says("{name: '%s', email: '%s'}".formatted(MARKUP, address));
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        open("/people");
        page.fill("[name=q]", address);
        press("Search");
        page.locator("tbody a").click();
        assertThat(page.innerText("h1")).isEqualTo(MARKUP);
        assertThat(page.innerText("#claims")).contains(address);

        page.selectOption("select[name=issuer]", codes.id());
        page.fill("[name=subject]", "badge-7");
        press("Set the link");
        assertThat(page.innerText("#links tbody")).contains(codes.id(), "badge-7");
        press("Remove");
        assertThat(world.admin().get("/accounts/" + tokens.sub()).path("links")).isEmpty();

        page.click("[value=end-session]");
        tokens.assertEnded();
        press("Block or erase");
        page.fill("[name=reason]", "Left the company");
        page.click("[value=block]");
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("access_denied");
        press("Lift the block");
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("code");

        press("Block or erase");
        page.click("[value=erase]");
        world.admin().send("GET", "/accounts/" + tokens.sub(), null).expect(404);
    }

    @Test
    void anIncidentComesOnceAfterItsDryRunAndShowsInTheEvidence() throws Exception {
        Tokens tokens = client.signIn(Ask.essential("otp")).tokens();
        open(codes.path());
        press("Incidents");
        Map.of("since", Ago.text(600), "until", Instant.now().toString(), "reason", MARKUP)
                .forEach((name, value) -> page.fill("[name=" + name + "]", value));
        press("Dry run");
        assertThat(page.innerText("#dry-run")).contains("1 sign-ins, 1 sessions, 1 grants and 1 links");
        tokens.userInfo();
        // A browser may merge two clicks into one request, so the repeats are sent beside it.
        String form =
                (String) page.locator("#dry-run").evaluate("form => String(new URLSearchParams(new FormData(form)))");
        URI action = URI.create(page.url());
        String cookies = page.context().cookies(page.url()).stream()
                .map(cookie -> cookie.name + "=" + cookie.value)
                .collect(joining("; "));
        Together.map(
                List.of(1, 2, 3),
                each -> Http.send(
                                "POST", action, form + "&confirmed=true", "Content-Type", Http.FORM, "Cookie", cookies)
                        .expect(303));
        press("Recall them");
        assertThat(page.locator("tbody tr").count()).isEqualTo(1);
        tokens.assertEnded();

        page.locator("tbody a").click();
        page.locator("tbody .time a").click();
        Path file = page.waitForDownload(
                        () -> page.getByText("Download the evidence").click())
                .path();
        assertThat(JWTParser.parse(Files.readString(file)).getJWTClaimsSet().getListClaim("incidents"))
                .hasSize(1);
    }

    @Test
    void theImpactOfARequirementIsShownBeforeItIsSaved() {
        password.says("{name: 'Kim'}");
        client.signIn(Ask.NOTHING).tokens();
        open(client.path());
        String edited = Json.object(page.inputValue("[name=members]"))
                .set("require", Json.json("{amr_identifier: {value: 'otp'}}"))
                .toString();
        page.fill("[name=members]", edited);
        press("Show the impact");
        assertThat(page.innerText("#impact")).contains("1 may be locked out", "Kim");
        assertThat(world.admin().get(client.path()).has("require")).isFalse();
        press("Save");
        assertThat(world.admin().get(client.path()).has("require")).isTrue();
    }

    @Test
    void aSamlProviderIsAddedFromItsMetadataAndChecked() {
        SamlProvider provider = new SamlProvider(world, XmlKey.USUAL);
        String id = World.id("added");
        world.deleteAfterwards("/issuers/" + id);
        open("/presets");
        press("Another SAML provider");
        Map.of("id", id, "issuer", provider.entityId(), "metadata", provider.metadata())
                .forEach((name, value) -> page.fill("[name=" + name + "]", value));
        press("Add the issuer");
        press("Check");
        assertThat(page.locator(".notice.good").allInnerTexts()).anyMatch(finding -> finding.contains("1 provider(s)"));
    }

    @Test
    void theFirstPageChartsOutcomesAndMethods() {
        client.signIn(Ask.essential("otp")).tokens();

        await().untilAsserted(() -> {
            open("");
            assertThat(page.locator(".chart rect title").allTextContents())
                    .anyMatch(tip -> tip.endsWith(" issued"))
                    .anyMatch(tip -> tip.endsWith(" pwd"));
        });
    }

    @Test
    void aSignInIsFoundAndShownWithAllThatWasDropped() {
        password.says("{amr: ['pwd', 'face']}");
        client.signIn(Ask.essential("otp")).tokens();
        open("/sign-ins");

        page.fill("[name=client_id]", client.id());
        press("Search");
        page.locator("tbody .time a").click();

        assertThat(page.locator(".execution h3 code").allInnerTexts()).containsExactly("pwd", "otp");
        assertThat(page.innerText(".dropped")).contains("face");
    }

    @Test
    void anIssuerIsAddedFromAPresetCheckedAndDisabled() {
        String id = World.id("added");
        world.deleteAfterwards("/issuers/" + id);
        open("/issuers");
        press("Add an issuer");
        press("Keycloak");
        Map.of("id", password.id(), "issuer", password.iss(), "client_id", "broker", "client_secret", "s3cret")
                .forEach((name, value) -> page.fill("[name=" + name + "]", value));
        page.check("[name='method.otp']");
        press("Add the issuer");
        assertThat(page.innerText("[role=alert]")).isEqualTo("id is taken");
        assertThat(page.content()).doesNotContain("s3cret");

        page.fill("[name=id]", id);
        page.fill("[name=client_secret]", "s3cret");
        press("Add the issuer");
        press("Check");
        assertThat(page.locator(".notice.good").allInnerTexts()).anyMatch(finding -> finding.contains("key set"));

        press("Disable or delete");
        press("Disable");

        assertThat(world.admin().get("/issuers/" + id).toString())
                .contains("\"preset\":\"keycloak\"", "\"methods\":{\"otp\":{}}", "\"enabled\":false");
    }

    @Test
    void aNewClientsSecretIsShownOnceAndAStalePageChangesNothing() {
        String path = "/clients/" + World.id("added");
        String members = "{\"redirect_uris\": [\"https://app.example/back\"]}";
        world.deleteAfterwards(path);
        open("/clients/_new");
        page.fill("[name=id]", path.substring("/clients/".length()));
        page.fill("[name=members]", members);
        press("Save");
        String secret = page.innerText("#secret");
        client.postAs(page.innerText("h1"), secret, "introspection_endpoint", Map.of("token", "x"))
                .expect(200);

        open(path);
        world.admin().put(path, members.replace("back", "other"));
        press("Save");

        assertThat(page.content()).contains("has changed since it was read").doesNotContain(secret);
        assertThat(world.admin().get(path).toString()).contains("other");
    }

    @Test
    void aRequestIsExplained() {
        open("/explain?client_id=" + client.id());
        page.fill("[name=amr_values]", "otp");
        page.click("form.card button");

        assertThat(page.locator("#plan li a").allInnerTexts()).containsExactly(password.id(), codes.id());
    }

    @Test
    void signingOutEndsTheVisit() {
        press("Sign out");
        open("/issuers");

        assertThat(page.url()).endsWith("/admin/sign-in");
    }

    private void open(String path) {
        page.navigate(world.broker().url() + "/admin" + path);
    }

    private void press(String label) {
        page.click("main :is(a, button, summary):text-is('" + label + "')");
        page.waitForLoadState();
    }
}
