package org.amrbroker.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Set;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsentIT {
    static final Ask ASKED = Ask.param("prompt", "consent");

    @AutoClose
    final World world = new World();

    final Upstream bank = world.identity("pwd")
            .configure(Samples.TRUSTED)
            .configure("{name: 'Sample Bank'}")
            .says(Samples.sets(Samples.DRAFT));
    final Client client = world.client(bank).configure("{client_name: 'Sample <i id=planted>Shop</i>'}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            auto   | scope   | openid profile amr_details | false
            auto   | prompt  | consent                    | true
            auto   | purpose | To send you a parcel       | true
            always | scope   | openid                     | true
            """)
    void thePersonIsAskedWhenTheSettingSays(String setting, String name, String value, boolean asked) {
        assertThat(client.configure("{consent: '%s'}".formatted(setting))
                        .signIn(Ask.param(name, value))
                        .asksConsent())
                .isEqualTo(asked);
    }

    @Test
    void thePageSaysWhoAsksForWhatFromWhomAndWhyAllAsText() {
        Ask ask =
                Samples.asking("{verification: {}, claims: {birthdate: {purpose: 'To check <b id=planted>age</b>'}}}");
        Reply page = client.signIn(ask.with("purpose", "Savings & <u id=planted>loans</u> {x}"))
                .page();

        assertThat(page.html().text())
                .contains(
                        "Sample <i id=planted>Shop</i>",
                        "Sample Bank",
                        "To check <b id=planted>age</b>",
                        "Savings & <u id=planted>loans</u> {x}")
                .containsIgnoringCase("birth");
        assertThat(page.html().select("#planted")).isEmpty();
        assertThat(page.html().select("form")).hasSize(1);
        assertThat(page.html().select("form button[name=decision]").eachAttr("value"))
                .containsExactlyInAnyOrder("allow", "deny");
        assertThat(page.header("Content-Security-Policy")).contains("frame-ancestors 'none'");
        assertThat(page.header("Cache-Control")).contains("no-store");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            allow | code
            deny  | access_denied
            """)
    void theDecisionIsAuditedAndTheValuesAreNot(String decision, String outcome) {
        SignIn signIn = client.signIn(Samples.asking(Samples.NAME)).decide(decision);
        assertThat(signIn.outcome()).isEqualTo(outcome);
        assertThat(signIn.newestAudit().path("consent").asText()).isEqualTo(decision);
        assertThat(signIn.newestAudit().toString()).doesNotContain("Samplina");
    }

    @Test
    void onlyItsOwnBrowserAnswersAndOnlyByItsForm() {
        Browser own = new Browser();
        Browser other = new Browser();
        client.signIn(other, ASKED);
        SignIn signIn = client.signIn(own, ASKED);
        Navigation allow = signIn.tab().press("button[value=allow]").next();

        assertThat(other.send(allow).refusal()).isNotBlank();
        assertThat(own.send(new Navigation(allow.uri(), allow.form(), true)).refusal())
                .isNotBlank();
        assertThat(String.valueOf(own.get(Http.withQuery(allow.uri().toString(), allow.form()))
                        .header("Location")))
                .doesNotContain("code=");
        assertThat(signIn.follow().outcome()).isEqualTo("code");
    }

    @Test
    void racingAnswersShareOneCode() {
        Browser browser = new Browser();
        Navigation allow =
                client.signIn(browser, ASKED).tab().press("button[value=allow]").next();
        assertThat(Set.copyOf(Together.map(
                        Collections.nCopies(6, allow),
                        answer -> String.valueOf(browser.send(answer).header("Location")))))
                .singleElement()
                .asString()
                .contains("code=");
    }

    @Test
    void whatIsWithdrawnWhileThePageIsOpenIsNotReleased() {
        SignIn signIn = client.signIn(Samples.asking(Samples.NAME));
        bank.configure("{verified_claims: null}");
        assertThat(Samples.released(signIn.decide("allow"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2   | invalid_request
            3   | code
            300 | code
            301 | invalid_request
            """)
    void aPurposeHasThreeToThreeHundredCharacters(int length, String outcome) {
        assertThat(client.signIn(
                                Ask.param("purpose", Character.toString(0x1F3E6).repeat(length)))
                        .allowing()
                        .outcome())
                .isEqualTo(outcome);
    }
}
