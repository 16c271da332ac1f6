package org.amrbroker.core.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.context.Skipped;
import org.junit.jupiter.api.Test;

/** What {@code prompt}, consent and a failed hop make of a step. */
class StepTest {
    private final Scenario scenario = new Scenario().issuer("gov pwd hwk").factor("codes otp");

    @Table("""
            false | null       |                    | !LOGIN_REQUIRED
            true  | {<otp!>}   |                    | !INTERACTION_REQUIRED
            true  | {<otp>}    |                    |
            true  | null       | , subjects: 'eve'  | !LOGIN_REQUIRED
            """)
    void promptNoneShowsNoPage(boolean signedIn, String expression, String more, String route) {
        if (signedIn) {
            scenario.earlier("gov", "amr: ['pwd']");
        }

        assertThat(scenario.amrDetails(expression)
                        .parameters("prompt: 'none'" + more)
                        .route())
                .isEqualTo(route);
    }

    @Test
    void aYesHoldsOnlyForWhatWasShown() {
        scenario.earlier("gov", "amr: ['pwd']").parameters("prompt: 'consent'");
        Step.AskConsent asked = (Step.AskConsent) scenario.next();
        scenario.after(new Input.Allowed(asked.told().listing(asked.account())::equals));

        assertThat(scenario.next())
                .isInstanceOfSatisfying(
                        Step.Issue.class, issue -> assertThat(issue.consented()).isTrue());
        assertThat(scenario.earlier("codes", "amr: ['otp']").next()).isInstanceOf(Step.AskConsent.class);
        assertThat(scenario.after(new Input.Denied()).route()).isEqualTo("!CONSENT_DENIED");
    }

    @Table("""
            {<hwk>}  | true
            {<hwk!>} | false
            null     | false
            """)
    void onlyAVoluntaryWishEarnsASecondVisit(String expression, boolean again) {
        Step.Visit first = (Step.Visit) scenario.amrDetails(expression).next();
        Step next = scenario.failed("gov")
                .after(new Input.HopUnmet(
                        "gov", first.voluntary(), new Input.HopFailed(true, HopOutcome.REJECTED, "no")))
                .next();

        assertThat(next)
                .isEqualTo(
                        again
                                ? new Step.Visit(first.issuer(), true, WantedMethods.NONE, false)
                                : new Step.Refuse(new Unmet(Unmet.Kind.FIRST_HOP_FAILED, "no")));
    }

    @Test
    void aSecondVisitNeverTakesTheHopThatAMandatoryMethodNeeds() {
        scenario.factor("kiosk face")
                .amrDetails("{all_of: [{<face>}, {<otp!>}]}")
                .hop("gov", "amr: ['pwd']")
                .failed("other")
                .failed("kiosk");

        Step next = scenario.after(
                        new Input.HopUnmet("kiosk", true, new Input.HopFailed(false, HopOutcome.REJECTED, "no")))
                .next();

        assertThat(((Step.Visit) next).issuer().id()).isEqualTo("codes");
    }

    @Table("""
            email_verified: false |                | the account has no link there, and its email is not verified
            email: null           |                | the account has no link there, and its email is missing
                                  | link_by: null  | the account has no link there, and the issuer has no link_by
                                  | enabled: false | it is disabled
            """)
    void anIssuerThatCouldHaveHelpedIsSkippedWithTheReason(String token, String settings, String why) {
        scenario.factor("codes otp", settings)
                .factor("kiosk face", "link_by: null")
                .amrDetails("{<otp>}")
                .hop("gov", token);

        assertThat(scenario.skipped()).containsExactly(new Skipped("codes", why));
    }
}
