package org.amrbroker.core.disclosure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.belief.Counted;
import org.junit.jupiter.api.Test;

class GrantReviewTest {
    private static final String HIGH = "methods: {pwd: {trust_framework: 'eidas', assurance_level: 'high'}}";
    private static final String LOW = "methods: {pwd: {trust_framework: 'eidas', assurance_level: 'low'}}";

    private final Scenario scenario = new Scenario()
            .issuer("gov sms mfa", HIGH)
            .acrClass(
                    "high", null, "{amr_metadata: {trust_framework: {value: 'eidas'}, assurance_level: {min: 'high'}}}")
            .hop("gov", "amr: ['pwd', 'sms', 'mfa'], auth_time: #-5");
    private final Counted counted = scenario.evidence().counted();

    @Table("""
            gov sms mfa hwk |                          | true
            gov mfa         |                          | false
            gov sms         |                          | false
            gov sms mfa     | amr_map: {sms: []}       | false
            gov sms mfa     | enabled: false           | false
            gov sms mfa     | withdrawn: 7             | false
            gov sms mfa     | tenants: ['north']       | false
            """)
    void aGrantStandsOnlyWhileAllItsMethodsAreBelieved(String issuer, String settings, boolean stands) {
        scenario.issuer(issuer, HIGH, settings);

        assertThat(stands(null, true)).isEqualTo(stands);
    }

    @Test
    void aLoweredLevelEndsOnlyTheGrantsThatStateIt() {
        scenario.issuer("gov sms mfa", LOW);

        assertThat(List.of(stands(null, false), stands(null, true), stands("high", false)))
                .containsExactly(true, false, false);
    }

    @Test
    void aChangedClassEndsNothing() {
        scenario.acrClass("high", null, "{<hwk>}");

        assertThat(stands("high", true)).isTrue();
    }

    @Table("""
            {<mfa>}                                         | true
            {<pwd>, amr_metadata: {time: {max_age: 60}}}    | true
            {<hwk>}                                         | false
            """)
    void aNewRequireIsJudgedAsOfTheSignIn(String require, boolean stands) {
        scenario.client("require: " + require);

        assertThat(stands(null, false)).isEqualTo(stands);
    }

    private boolean stands(String acr, boolean detailed) {
        return GrantReview.wouldBeGiven(counted, acr, detailed, scenario.ask().client(), scenario.rules());
    }
}
