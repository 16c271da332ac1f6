package org.amrbroker.core.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.json.Text;
import org.junit.jupiter.api.Test;

class LaterHopTest {
    private static final String RECENT_FACE = "{<face>, amr_metadata: {time: {max_age: 300}}}";

    private final Scenario scenario = new Scenario()
            .issuer("gov pwd sc")
            .factor(
                    "six",
                    "methods: {otp: {properties: {otp_length: 6}, trust_framework: 'eidas', assurance_level: 'low'}}")
            .factor(
                    "eight",
                    "methods: {otp: {properties: {otp_length: 8}, trust_framework: 'eidas', assurance_level: 'high'}}")
            .factor("key hwk")
            .factor("keypad pin")
            .factor("phone hwk pin")
            .factor("kiosk face")
            .factor("voice vbm");

    @Table("""
            {all_of: [{<hwk!>}, {<pin!>}]}  | gov phone
            {all_of: [{<hwk!>}, {<pin>}]}   | gov phone
            {all_of: [{<pwd>}, {<sc!>}]}    | gov
            {<mfa!>}                        | gov
            {<hwk!>}                        | gov ?key,phone
            {one_of: [{<face>}, {<vbm>}]}   | gov ?kiosk,voice
            {all_of: [{<face>}, {<vbm!>}]}  | gov kiosk voice
            {all_of: [{<vbm!>}, {<face>}]}  | gov voice kiosk
            {all_of: [{<vbm>}, {<hwk>}]}    | gov voice ?key,phone
            """)
    void theFewestHopsGoInTheRequestsOrderAndATieIsThePersonsChoice(String expression, String route) {
        assertThat(scenario.amrDetails(expression).route()).isEqualTo(route);
    }

    @Table("""
            amr_properties: {otp_length: {min: 8}}                | gov eight
            amr_properties: {otp_length: {max: 6}}                | gov six
            amr_properties: {otp_length: {min: 6}}                | gov ?eight,six
            amr_properties: {otp_length: {min: 10}}               | gov ?eight,six
            amr_properties: {otp_length: null}                    | gov ?eight,six
            amr_metadata: {assurance_level: {min: 'substantial'}} | gov eight
            amr_metadata: {assurance_level: {value: 'low'}}       | gov six
            amr_metadata: {iss: {value: 'https://six.example'}}   | gov six
            """)
    void aVoluntaryConstraintChoosesAmongIssuers(String constraint, String route) {
        assertThat(scenario.amrDetails("{<otp>, " + constraint + "}").route()).isEqualTo(route);
    }

    @Test
    void aVoluntaryConstraintEarnsNoHop() {
        scenario.earlier("gov", "amr: 'pwd'").earlier("six", "amr: 'otp'");

        assertThat(scenario.amrDetails("{<otp!>, amr_properties: {otp_length: {min: 8}}}")
                        .route())
                .isEmpty();
    }

    @Table("""
            #-300 |
            #-301 | kiosk
            null  | kiosk
            """)
    void aSessionsExecutionThatIsTooOldEarnsANewHop(String authTime, String route) {
        scenario.earlier("gov", "amr: 'pwd'").earlier("kiosk", "amr: 'face', auth_time: " + authTime);

        assertThat(scenario.amrDetails(RECENT_FACE).route()).isEqualTo(route);
    }

    @Test
    void anExecutionThatStaysTooOldIsReportedWithItsTrueTime() {
        scenario.amrDetails(RECENT_FACE).hop("gov", "amr: 'pwd'").hop("kiosk", "amr: 'face', auth_time: #-900");

        assertThat(scenario.route()).isEmpty();
        assertThat(scenario.disclosure().amrDetails().at("/0/amr_metadata/time"))
                .isEqualTo(Samples.json("@-900"));
    }

    @Table("""
            {<hwk!>}  | key   | phone
            {<face>}  | kiosk |
            {<face!>} | kiosk | !METHOD
            {<sc!>}   | key   | !METHOD
            """)
    void noIssuerIsVisitedTwice(String expression, String failed, String route) {
        assertThat(scenario.amrDetails(expression)
                        .hop("gov", "amr: 'pwd'")
                        .failed(failed)
                        .route())
                .isEqualTo(route);
    }

    @Test
    void theAccountsOwnIssuerCanStepUpASession() {
        assertThat(scenario.earlier("gov", "amr: 'pwd'").amrDetails("{<sc!>}").route())
                .isEqualTo("gov");
    }

    @Test
    void aChoiceCountsOnlyIfItWasOnOffer() {
        scenario.hop("gov", "amr: 'pwd'").amrDetails("{<hwk!>}");

        assertThat(scenario.parameters("choice: 'kiosk'").route()).isEqualTo("?key,phone");
        assertThat(scenario.parameters("choice: 'phone'").route()).isEqualTo("phone");
    }

    @Test
    void anIssuerThatCannotShowTheSamePersonIsNotPlanned() {
        scenario.issuer("kiosk face", "role: 'factor'").amrDetails("{<face!>}");

        assertThat(scenario.route()).isEqualTo("gov !METHOD");
    }

    @Table("""
            {all_of: [{<face>}, {<vbm>}, {<pin>}, {<hwk>}, {<iris!>}]}     | gov eyes phone
            {all_of: [{<face!>}, {<vbm!>}, {<pin!>}, {<iris!>}]}           | !METHOD
            """)
    void fourHopsAreTheLimitAndWhatIsMandatoryComesFirst(String expression, String among) {
        String route = scenario.factor("eyes iris")
                .parameters("choice: 'kiosk'")
                .amrDetails(expression)
                .route();

        assertThat(Text.words(route)).containsAll(Text.words(among)).hasSizeLessThanOrEqualTo(Planner.MAX_HOPS);
    }

    @Test
    void failedHopsCountTowardsTheLimit() {
        scenario.amrDetails("{<face!>}")
                .hop("gov", "amr: 'pwd'")
                .failed("key")
                .failed("six")
                .failed("eight");

        assertThat(scenario.route()).isEqualTo("!METHOD");
    }

    @Table("""
            {<face>}  |
            {<face!>} | !INTERACTION_REQUIRED
            """)
    void withoutInteractionOnlyAMandatoryHopIsMissed(String expression, String route) {
        scenario.earlier("gov", "amr: 'pwd'").parameters("prompt: 'none'");

        assertThat(scenario.amrDetails(expression).route()).isEqualTo(route);
    }

    @Test
    void oneFactorEarnsNoHopWhenMfaCannotBeHad() {
        assertThat(new Scenario()
                        .issuer("social")
                        .factor("codes otp")
                        .amrDetails("{<mfa>}")
                        .route())
                .isEqualTo("social");
    }
}
