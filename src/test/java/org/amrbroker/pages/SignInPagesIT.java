package org.amrbroker.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import java.net.URI;
import java.util.List;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SignInPagesIT {
    @AutoClose
    static final Chromium chromium = new Chromium();

    @AutoClose
    final World world = new World();

    final String back = world.server()
                    .on("back", call -> Answer.of(200, "text/html", "<h1>Back</h1>"))
                    .url() + "/back";
    final Upstream passwords = world.identity("pwd")
            .configure("{name: '" + "Donaudampfschifffahrt".repeat(4) + "', domains: ['people.example']}");
    final Client client = world.client(passwords, world.identity("hwk"))
            .configure("{consent: 'always', redirect_uris: ['" + back + "']}");
    final Page page = chromium.phone();

    @AfterEach
    void leave() {
        page.context().close();
    }

    @Test
    void aSignInWorksByKeyboardOnAPhoneAndItsPagesCanBeReloaded() {
        SignIn signIn = begin(Ask.param("ui_locales", "de"));
        assertThat(page.reload().status()).isEqualTo(200);
        Chromium.assertUsable(page);
        Chromium.pressByKeyboard(page, "[data-issuer=" + passwords.id() + "]");

        assertThat(page.reload().status()).isEqualTo(200);
        assertThat(page.innerText("main")).contains("Passwort");
        Chromium.assertUsable(page);
        Chromium.pressByKeyboard(page, "[value=allow]");
        assertThat(tokensOf(signIn).amr()).containsExactly("pwd");
    }

    @Test
    void aChooserAfterAHopOrATypedAddressCanBeReloaded() {
        client.configure("{issuers: ['%s', '%s', '%s', '%s']}"
                .formatted(passwords, world.identity("pwd"), world.factor("otp"), world.factor("otp")));
        begin(Ask.essential("otp"));
        page.fill("[name=login_hint]", "someone@unknown.example");
        Chromium.pressByKeyboard(page, "form button");
        page.reload();
        assertThat(page.innerText("[role=alert]")).contains("does not tell");

        page.click("[data-issuer=" + passwords.id() + "]");
        page.reload();
        assertThat(page.innerText("h1")).isEqualTo("One more step");
        page.click("[data-cancel]");
        assertThat(page.url()).contains("error=access_denied");
    }

    @Test
    void aDoubleClickOnAllowGivesOneToken() {
        SignIn signIn = begin(Ask.param("idp_hint", passwords.id()));
        Chromium.doubleClick(page, "[value=allow]");

        assertThat(tokensOf(signIn).audit().path("outcome").asText()).isEqualTo("issued");
        assertThat(world.admin().get("/sign-ins?client_id=" + client.id()).path("items"))
                .hasSize(1);
    }

    @Test
    void aDoubleClickAtTheIssuerGivesOneTokenAndASession() {
        client.configure("{consent: null}");
        SignIn signIn = client.begin(new Browser(), Ask.param("idp_hint", passwords.id()));
        String visit = page.request()
                .get(
                        signIn.tab().next().uri().toString(),
                        RequestOptions.create().setMaxRedirects(0))
                .headers()
                .get("location");
        page.setContent("<a href='" + Http.get(URI.create(visit)).header("Location") + "'>Continue</a>");
        Chromium.doubleClick(page, "a");

        assertThat(tokensOf(signIn).amr()).containsExactly("pwd");
        assertThat(passwords.calls(Upstream.TOKEN)).hasSize(1);
        assertThat(tokensOf(begin(Ask.param("prompt", "none"))).amr()).containsExactly("pwd");
    }

    @Test
    void theOtherPagesAreUsableToo() {
        client.configure("{consent: null}");
        tokensOf(begin(Ask.param("idp_hint", passwords.id())));
        for (String route : List.of("/device", "/nothing", "/authorize?client_id=nobody", "/logout")) {
            page.navigate(world.broker().url() + route);
            Chromium.assertUsable(page);
        }
        Chromium.pressByKeyboard(page, "form button");

        assertThat(page.innerText("main")).contains("You are signed out", "Back to Client " + client.id());
    }

    @Test
    void anOverLongAddressGetsAPage() {
        assertThat(page.navigate(world.broker().url() + "/authorize?claims=" + "x".repeat(120_000))
                        .status())
                .isEqualTo(414);
        assertThat(page.innerText("h1")).isEqualTo("This address is too long");
    }

    private SignIn begin(Ask ask) {
        SignIn signIn = client.begin(new Browser(), ask);
        page.navigate(signIn.tab().next().uri().toString());
        return signIn;
    }

    private Tokens tokensOf(SignIn signIn) {
        page.waitForURL(url -> url.startsWith(back));
        signIn.tab().goTo(URI.create(page.url()));
        return signIn.tokens();
    }
}
