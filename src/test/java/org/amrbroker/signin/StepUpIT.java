package org.amrbroker.signin;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tab;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A later hop of a session: its times, its cookie, and the session's life. */
class StepUpIT {
    static final Ask SILENT = Ask.DETAILS.with("prompt", "none");

    @AutoClose
    final World world = new World();

    final long typed = Ago.seconds(3600);
    final Upstream staff = world.identity("pwd", "otp").says("{amr: ['pwd'], auth_time: %d}".formatted(typed));
    final Upstream keys = world.factor("hwk");
    final Upstream texts = world.factor("sms");
    final Client client = world.client(staff, keys, texts).refreshing();
    final Browser browser = new Browser();
    final Tokens first = client.signIn(browser, Ask.NOTHING).tokens();

    @Test
    void thePasswordKeepsItsTimeInTheTokenTheSessionAndTheHistory() {
        staff.says("{amr: ['pwd', 'otp'], auth_time: %d}".formatted(Ago.seconds(1)));

        Tokens stepped = client.signIn(browser, Ask.essential("otp")).tokens();

        String time = Instant.ofEpochSecond(typed).toString();
        assertThat(List.of(stepped, client.signIn(browser, SILENT).tokens())).allSatisfy(tokens -> {
            assertThat(tokens.metadata("pwd").path("time").asText()).isEqualTo(time);
            assertThat(tokens.claims().path("auth_time").asLong()).isEqualTo(typed);
        });
        assertThat(stepped.audit().at("/hops/0/executions/0/amr_metadata/time").asText())
                .isEqualTo(time);
        assertThat(staff.lastVisit().get("login_hint")).isEqualTo(World.EMAIL);
    }

    @Test
    void aCopiedCookieGainsNoHopEvenByMakingOneOfItsOwn() {
        Browser copy = browser.copy();
        client.signIn(browser, Ask.essential("hwk")).tokens();

        assertThat(client.signIn(copy, SILENT).tokens().methods()).containsExactly("pwd");
        assertThat(client.signIn(copy, Ask.essential("sms")).tokens().methods()).containsExactly("pwd", "sms");
        assertThat(client.signIn(copy, SILENT).tokens().methods()).containsExactly("pwd", "sms");
        Tokens own = client.signIn(browser, SILENT).tokens();
        assertThat(own.methods()).containsExactly("pwd", "hwk");
        assertThat(own.claim("sid")).isEqualTo(first.claim("sid"));
    }

    @Test
    void aSignInThatWaitsInAnotherTabFinishes() {
        SignIn waiting = client.begin(browser, Ask.essential("sms")).untilCallback(texts);
        client.signIn(browser, Ask.essential("hwk")).tokens();

        assertThat(waiting.follow().tokens().methods()).containsExactlyInAnyOrder("pwd", "hwk", "sms");
    }

    @Test
    void onlyAForcedSignInStartsTheSessionsLifeAgain() {
        String end = sessionEnd();
        client.signIn(browser, Ask.essential("hwk")).tokens();
        assertThat(sessionEnd()).isEqualTo(end);

        staff.says((visit, claims) -> claims.put("auth_time", Ago.seconds(0)));
        Tokens forced = client.signIn(browser, Ask.param("prompt", "login")).tokens();

        assertThat(forced.claim("sid")).isEqualTo(first.claim("sid"));
        assertThat(Double.parseDouble(sessionEnd())).isGreaterThan(Double.parseDouble(end));
    }

    @Test
    void anIssuerThatCannotGrantAWishIsVisitedOnceMoreWithoutIt() {
        staff.says((visit, claims) -> {
            staff.mends(Upstream.AUTHORIZE);
            if (visit.get("amr_values") != null) {
                staff.answers(
                        Upstream.AUTHORIZE,
                        "{code: null, error: 'unmet_authentication_requirements', error_description: 'no <otp> today'}");
            }
        });

        Tokens tokens = client.signIn(Ask.voluntary("otp")).tokens();

        assertThat(tokens.hopOutcomes()).containsExactly("rejected", "succeeded");
        assertThat(tokens.audit().at("/hops/0/dropped").toString())
                .contains("unmet_authentication_requirements", "no <otp> today");
        assertThat(client.signIn(Ask.essential("otp")).outcome()).isEqualTo("access_denied");
    }

    @Test
    void aHintWithoutACookieEndsItsSessionOnceThePersonConfirms() {
        Tab lost = first.logOut(new Browser());
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("code");

        assertThat(lost.press("button").follow().page().html().text()).contains("You are signed out");
        first.assertEnded();
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
    }

    private String sessionEnd() {
        return world.broker()
                .database()
                .query("SELECT extract(epoch FROM expires_at) FROM sessions WHERE account = ?::uuid", first.sub())
                .get(0);
    }
}
