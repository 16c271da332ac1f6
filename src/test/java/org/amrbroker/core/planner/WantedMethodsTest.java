package org.amrbroker.core.planner;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.junit.jupiter.api.Test;

class WantedMethodsTest {
    private final Scenario scenario = new Scenario().issuer("gov pwd otp face").factor("key hwk");

    @Table("""
            null                                                     |
            {<iris>}                                                 |
            {<hwk!>}                                                 |
            {<otp!>}                                                 | otp
            {all_of: [{<pwd>}, {<otp!>}, {<hwk>}]}                   | pwd, otp
            {one_of: [{<face>}, {<iris>}, {<otp>}]}                  | face or otp
            {one_of: [{<face>}, {<otp!>}]}                           | otp
            {all_of: [{<pwd>}, {one_of: [{<otp>}, {<face>}]}]}       | pwd, otp or face
            {one_of: [{all_of: [{<pwd>}, {<otp>}]}, {<face>}]}       | pwd, otp
            {<mfa>}                                                  | pwd, otp
            """)
    void anIssuerIsAskedOnlyForWhatIsWantedFromIt(String expression, String clauses) {
        assertThat(wanted(expression).clauses().stream()
                        .map(clause -> clause.stream()
                                .map(WantedMethods.Method::method)
                                .distinct()
                                .collect(joining(" or ")))
                        .collect(joining(", ")))
                .isEqualTo(clauses);
    }

    @Test
    void aStepUpDoesNotAskForWhatTheSessionHas() {
        scenario.earlier("gov", "amr: 'pwd'");

        assertThat(wanted("{all_of: [{<pwd!>}, {<otp!>}]}").methods()).containsExactly("otp");
    }

    @Test
    void theTightestMaxAgeOfTheWantedMethodsGoesUpstream() {
        WantedMethods wanted = wanted("""
                {all_of: [{<pwd>, amr_metadata: {time: {max_age: 900}}}, {<face>, amr_metadata: {time: {max_age: 300}}},
                  {<hwk>, amr_metadata: {time: {max_age: 5}}}]}""");

        assertThat(wanted.maxAge()).contains(300L);
    }

    private WantedMethods wanted(String expression) {
        return ((Step.Visit) scenario.amrDetails(expression).next()).wanted();
    }
}
