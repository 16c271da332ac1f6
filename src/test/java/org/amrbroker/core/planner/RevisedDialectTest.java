package org.amrbroker.core.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.requirement.MalformedRequest;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class RevisedDialectTest {
    private final Scenario scenario = new Scenario()
            .client("dialect: 'revised'")
            .issuer("gov pwd", "verified_claims: {trust_frameworks: ['aml']}")
            .factor("codes", "methods: {otp: {properties: {otp_length: 6, otp_algorithm: 'TOTP'}}}");

    @Table("""
            {<iris>}                                                                          | gov
            {essential: true}                                                                 | gov
            {essential: true, <otp>}                                                          | gov codes
            {essential: true, <otp>, amr_properties: {otp_length: {min: 8}}}                  | gov codes
            {essential: true, <otp>, amr_properties: {otp_length: {min: 8, essential: true}}} | !STRICT_CLAIM
            {essential: true, all_of: [{<otp>}, {<iris>}]}                                    | !STRICT_CLAIM
            """)
    void onlyAnEssentialClaimBinds(String expression, String route) {
        assertThat(scenario.amrDetails(expression).route()).isEqualTo(route);
    }

    @Table("""
            {<otp!>}                                                           | amr_identifier.essential
            {amr_identifier: {values: ['otp']}}                                | amr_identifier.values
            {allof: [{<otp>}]}                                                 | amr_details
            {all_of: [{amr_metadata: {time: null}}]}                           | all_of[0]
            {<otp>, one_of: [{<otp>}]}                                         | amr_details
            {<otp>, amr_properties: {otp_length: {one_of: [{value: 6}]}}}      | otp_length.one_of
            {<otp>, amr_properties: {otp_length: {value: 6, values: [6]}}}     | otp_length
            {<otp>, amr_properties: {one_of: [{otp_length: {min: 8, max: 6}}]}} | otp_length.min
            {<otp>, amr_properties: {otp_delivery_time: {max_age: 60}}}        | max_age
            {<otp>, amr_metadata: {location: {country: {like: 'B'}}}}          | country.like
            """)
    void theGrammarIsNarrower(String expression, String place) {
        new Scenario().amrDetails(expression);

        assertThat(Assertions.assertThrows(MalformedRequest.class, () -> scenario.amrDetails(expression))
                        .place())
                .endsWith(place);
    }

    @Table("""
            CANCELLED   | CANCELLED
            UNAVAILABLE | STRICT_CLAIM
            """)
    void aPersonWhoCancelsIsNoUnmetRequirement(HopOutcome outcome, Unmet.Kind kind) {
        Step step = scenario.amrDetails("{essential: true, <otp>}")
                .hop("gov", "amr: ['pwd'], auth_time: #+0")
                .failed("codes")
                .after(new Input.HopFailed(false, outcome, ""))
                .next();

        assertThat(((Step.Refuse) step).unmet().kind()).isEqualTo(kind);
    }

    @Test
    void anEstimatedTimeLeavesTheClaimOutAndFailsAnEssentialOne() {
        scenario.amrDetails("null").hop("gov", "amr: ['pwd']");

        assertThat(scenario.disclosure().amrDetails().isMissingNode()).isTrue();
        assertThat(scenario.amr()).isEqualTo("pwd");
        assertThat(scenario.amrDetails("{essential: true}").route()).isEqualTo("!STRICT_CLAIM");
    }

    @Test
    void incompletePropertiesAreLeftOutWhole() {
        scenario.amrDetails("null")
                .hop(
                        "gov",
                        "auth_time: #+0, amr_details: [{amr_identifier: 'pwd', amr_properties: {pwd_iterations: 9}}]");

        assertThat(scenario.disclosure().amrDetails().path(0).propertyStream().map(Map.Entry::getKey))
                .containsExactly("amr_identifier", "amr_metadata");
    }

    @Test
    void aSetWithNoClaimLeftIsGivenEmpty() {
        scenario.claims("{id_token: {verified_claims: {verification: {}, claims: {title: null}}}}")
                .hop("gov", "verified_claims: {verification: {trust_framework: 'aml'}, claims: {name: 'Ada'}}");

        assertThat(scenario.disclosure().idToken().path("verified_claims"))
                .isEqualTo(Samples.json("{verification: {trust_framework: 'aml'}, claims: {}}"));
    }
}
