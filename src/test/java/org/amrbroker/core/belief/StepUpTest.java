package org.amrbroker.core.belief;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.junit.jupiter.api.Test;

class StepUpTest {
    private static final String EARLIER = "amr: ['pwd', 'mfa'], auth_time: #-3600";

    private final Scenario scenario = new Scenario().issuer("gov pwd otp mfa").earlier("gov", EARLIER);

    @Table("""
            amr: ['pwd', 'otp'], auth_time: #-5                                                    | -1   | pwd -3600, otp -5
            amr: ['pwd', 'otp'], auth_time: #-5                                                    | 7200 | pwd -3600, otp -5
            amr: ['pwd', 'otp'], auth_time: #-5                                                    | 600  | pwd -5, otp -5
            amr: ['pwd', 'otp'], auth_time: #-5                                                    | 0    | pwd -5, otp -5
            amr: ['pwd'], auth_time: #-900                                                         | 600  | pwd -3600
            amr: ['pwd'], auth_time: #-7200                                                        | -1   | pwd -7200
            amr_details: [{amr_identifier: 'pwd'}], auth_time: #-5                                 | -1   | pwd -3600
            amr_details: [{amr_identifier: 'pwd', amr_metadata: {time: @-9}}], auth_time: #-5      | -1   | pwd -9
            """)
    void aMethodThatIsListedAgainKeepsItsTimeUnlessItWasForcedOrTimed(String token, long maxAge, String times) {
        assertThat(stepUp(token, maxAge < 0 ? null : maxAge).hop().executions().stream()
                        .map(each -> each.method() + " "
                                + Duration.between(Samples.NOW, each.when().time())
                                        .toSeconds())
                        .collect(joining(", ")))
                .isEqualTo(times);
    }

    @Test
    void aRepeatedMfaStaysWithItsEarlierHop() {
        List<Hop> session =
                stepUp("amr: ['pwd', 'mfa'], auth_time: #-5", null).hop().after(scenario.session());

        assertThat(session)
                .filteredOn(hop -> hop.summaries().contains("mfa"))
                .singleElement()
                .extracting(hop -> hop.when().time())
                .isEqualTo(Samples.NOW.minusSeconds(3600));
    }

    private StepUp stepUp(String token, Long maxAge) {
        return new StepUp(
                scenario.believe("gov", Samples.members(token)),
                scenario.rules().issuer("gov").orElseThrow(),
                scenario.session(),
                maxAge,
                Samples.NOW);
    }
}
