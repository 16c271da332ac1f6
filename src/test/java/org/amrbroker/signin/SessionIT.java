package org.amrbroker.signin;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SessionIT {
    static final Ask SILENT = Ask.DETAILS.with("prompt", "none");

    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(passwords, codes);
    final Browser browser = new Browser();

    @Test
    void anotherClientSharesTheSessionButNotItsSid() {
        Tokens first = client.signIn(browser, Ask.DETAILS).tokens();
        Tokens again = client.signIn(browser, Ask.DETAILS).tokens();
        Tokens other = world.client(passwords).signIn(browser, Ask.DETAILS).tokens();

        assertThat(passwords.visits()).hasSize(1);
        assertThat(other.details()).isEqualTo(first.details());
        assertThat(first.claim("sid"))
                .isNotBlank()
                .isEqualTo(again.claim("sid"))
                .isNotEqualTo(other.claim("sid"));
        assertThat(first.claim("txn")).isNotEqualTo(again.claim("txn"));
    }

    @Test
    void aStepUpVisitsOnlyWhatIsMissingAndTheSessionKeepsIt() {
        Tokens before = client.signIn(browser, Ask.NOTHING).tokens();
        Tokens after = client.signIn(browser, Ask.essential("otp")).tokens();
        assertThat(after.claim("sid")).isEqualTo(before.claim("sid"));
        assertThat(client.signIn(browser, SILENT).tokens().amr()).contains("pwd", "otp", "mfa");
        assertThat(passwords.visits()).hasSize(1);
        assertThat(codes.visits()).hasSize(1);
    }

    @Test
    void aLaterHopAtAnIssuerReplacesOnlyTheMethodsThatItRepeats() {
        passwords
                .configure("{methods: {pwd: {}, pin: {}, hwk: {}}}")
                .says("{amr: ['pwd', 'pin'], auth_time: %d}".formatted(Ago.seconds(900)));
        Tokens before = client.signIn(browser, Ask.DETAILS).tokens();
        passwords.says("{amr: ['pwd', 'hwk'], auth_time: %d}".formatted(Ago.seconds(0)));

        Tokens after = client.signIn(browser, Ask.essential("hwk")).tokens();

        assertThat(after.methods()).containsExactly("pin", "pwd", "hwk");
        assertThat(after.metadata("pwd")).isEqualTo(before.metadata("pwd"));
        assertThat(after.claim("auth_time")).isEqualTo(before.claim("auth_time"));
    }

    @Test
    void executionsOfAnIssuerThatAClientMayNotUseNeitherCountNorShow() {
        client.signIn(browser, Ask.essential("otp")).tokens();
        Client narrow = world.client(passwords);
        Tokens tokens = narrow.signIn(browser, SILENT).tokens();
        assertThat(tokens.amr()).containsExactly("pwd");
        assertThat(tokens.methods()).containsExactly("pwd");
        assertThat(narrow.signIn(browser, Ask.essential("otp")).outcome()).isEqualTo("access_denied");
    }

    @Test
    void withoutItsIdentityIssuerNothingOfASessionCounts() {
        client.signIn(browser, Ask.essential("otp")).tokens();
        Client elsewhere = world.client(world.identity("pin"), codes);
        assertThat(elsewhere.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
        assertThat(elsewhere.signIn(browser, Ask.NOTHING).tokens().amr()).containsExactly("pin");
    }

    @Test
    void promptNoneSaysWhatIsMissingAndVisitsNobody() {
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
        assertThat(passwords.visits()).isEmpty();
        client.signIn(browser, Ask.NOTHING).tokens();

        assertThat(client.signIn(browser, Ask.essential("otp").with("prompt", "none"))
                        .outcome())
                .isEqualTo("interaction_required");
        assertThat(client.signIn(browser, Ask.voluntary("otp").with("prompt", "none"))
                        .tokens()
                        .amr())
                .containsExactly("pwd");
        assertThat(client.configure("{consent: 'always'}")
                        .signIn(browser, SILENT)
                        .outcome())
                .isEqualTo("consent_required");
        assertThat(codes.visits()).isEmpty();
    }

    @Test
    void cookiesAreOutOfReachOfScriptsAndOtherSites() {
        List<String> cookies = client.signIn(browser, Ask.NOTHING).tab().history().stream()
                .flatMap(reply -> reply.headers().allValues("Set-Cookie").stream())
                .toList();
        assertThat(cookies)
                .isNotEmpty()
                .allSatisfy(cookie ->
                        assertThat(cookie).containsIgnoringCase("HttpOnly").containsIgnoringCase("SameSite=Lax"));
    }

    @Test
    void cookiesFromBeforeASignInDoNotGainItsSession() {
        client.begin(browser, Ask.NOTHING).until(passwords.iss());
        Browser planted = browser.copy();
        client.signIn(browser, Ask.NOTHING).tokens();
        assertThat(client.signIn(planted, SILENT).outcome()).isEqualTo("login_required");
    }

    @Test
    void aDamagedCookieIsNoSession() {
        client.signIn(browser, Ask.NOTHING).tokens();
        String damaged =
                browser.cookies().all().stream().map(cookie -> cookie + "x%00").collect(joining("; "));
        Reply reply = Http.get(client.begin(browser, SILENT).tab().next().uri(), "Cookie", damaged);
        assertThat(reply.header("Location")).contains("error=login_required");
    }
}
