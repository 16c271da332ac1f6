package org.amrbroker.signin;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Collections;
import java.util.List;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallbackIT {
    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd");
    final Client client = world.client(passwords);
    final Browser browser = new Browser();
    final SignIn signIn = client.begin(browser, Ask.NOTHING).untilCallback(passwords);
    final URI callback = signIn.tab().next().uri();

    @Test
    void theBackButtonGetsAPageAndTheCodeIsNotRedeemedTwice() {
        Tokens tokens = signIn.follow().tokens();
        assertThat(browser.get(callback).refusal()).isNotBlank();
        assertThat(passwords.calls(Upstream.TOKEN)).hasSize(1);
        assertThat(tokens.userInfo().has("sub")).isTrue();
    }

    @Test
    void racingCallbacksAllGetTheOneAnswer() {
        List<Reply> replies = Together.map(Collections.nCopies(8, callback), browser::get);

        assertThat(replies.stream()
                        .map(reply -> reply.expect(303).header("Location"))
                        .distinct())
                .singleElement()
                .asString()
                .contains("code=");
        assertThat(passwords.calls(Upstream.TOKEN)).hasSize(1);
        assertThat(new Browser().get(callback).refusal()).isNotBlank();
    }

    @Test
    void aRepeatLeadsToTheSameNextHopForTenSeconds() {
        Upstream codes = world.factor("otp");
        URI first = world.client(passwords, codes)
                .begin(browser, Ask.essential("otp"))
                .untilCallback(passwords)
                .tab()
                .next()
                .uri();

        assertThat(browser.get(first).header("Location"))
                .startsWith(codes.iss())
                .isEqualTo(browser.get(first).header("Location"));
        world.broker().database().update("UPDATE recent_answers SET expires_at = expires_at - interval '10 seconds'");
        assertThat(browser.get(first).refusal()).contains("still open");
    }

    @Test
    void anotherBrowserCanNeitherUseNorSpoilIt() {
        Browser other = new Browser();
        assertThat(other.get(callback).refusal()).containsIgnoringCase("browser");
        client.begin(other, Ask.NOTHING).until(passwords.iss());
        assertThat(other.get(callback).refusal()).isNotBlank();

        assertThat(passwords.calls(Upstream.TOKEN)).isEmpty();
        assertThat(signIn.follow().outcome()).isEqualTo("code");
    }

    @Test
    void anAnswerCountsOnlyAtItsOwnIssuersAddress() {
        Upstream other = world.identity("pwd");
        assertThat(browser.get(URI.create(other.redirectUri() + "?" + callback.getRawQuery()))
                        .refusal())
                .isNotBlank();
        assertThat(passwords.calls(Upstream.TOKEN)).isEmpty();
        assertThat(other.server().calls()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "?code=x",
                "?code=x&state=",
                "?code=x&state=unheard-of",
                "?code=x&state=%00",
                "?state=a&state=b"
            })
    void aCallbackThatBelongsToNoSignInGetsAPage(String query) {
        assertThat(browser.get(URI.create(passwords.redirectUri() + query)).refusal())
                .doesNotContain("Exception");
    }

    @Test
    void anAnswerThatNamesAnotherIssuerIsNotRedeemed() {
        signIn.tab().goTo(URI.create(callback + "&iss=https://other.example"));
        assertThat(signIn.follow().outcome()).isEqualTo("access_denied");
        assertThat(passwords.calls(Upstream.TOKEN)).isEmpty();
    }

    @Test
    void anAnswerWithNeitherCodeNorErrorIsNonsense() {
        passwords.answers(Upstream.AUTHORIZE, "{code: null}");
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("temporarily_unavailable");
    }
}
