package org.amrbroker.core.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.junit.jupiter.api.Test;

class EnforcementTest {
    private final Scenario scenario = new Scenario()
            .issuer("gov pwd")
            .factor("codes", "methods: {otp: {properties: {otp_length: 6, otp_algorithm: 'TOTP'}}}")
            .factor("kiosk face");

    @Table("""
            null                                                                  | gov
            {essential: true}                                                     | gov
            {<otp>}                                                               | gov codes
            {<iris>}                                                              | gov
            {<iris>, essential: true}                                             | gov
            {<iris!>}                                                             | !METHOD
            {amr_identifier: {values: ['iris', 'otp'], essential: true}}          | gov codes
            {amr_identifier: {one_of: [{value: 'iris', essential: true}, {value: 'pwd'}]}} | !METHOD
            {all_of: [{<face!>}, {<iris>}]}                                       | gov kiosk
            {all_of: [{<face!>}, {<iris!>}]}                                      | !METHOD
            {one_of: [{<otp>}, {<pwd>}]}                                          | gov
            {one_of: [{<otp!>}, {<pwd>}]}                                         | gov codes
            {one_of: [{<iris!>}, {<face!>}]}                                      | gov kiosk
            {one_of: [{<iris!>}, {<pwd>}]}                                        | !METHOD
            {one_of: [{all_of: [{<otp!>}, {<iris>}]}, {<pwd>}]}                   | gov codes
            {one_of: [{all_of: [{<otp>}, {<iris!>}]}, {<pwd>}]}                   | !METHOD
            """)
    void onlyAnEssentialIdentifierIsMandatory(String expression, String route) {
        assertThat(scenario.amrDetails(expression).route()).isEqualTo(route);
    }

    @Table("""
            amr_properties: {otp_length: {min: 8, essential: true}}
            amr_properties: {otp_algorithm: {min: 1}}
            amr_properties: {otp_attempts: {essential: true}}
            amr_metadata: {assurance_level: {value: 'high', essential: true}}
            amr_metadata: {location: {essential: true}}
            """)
    void aConstraintIsNeverAnError(String constraint) {
        assertThat(scenario.amrDetails("{essential: true, <otp!>, " + constraint + "}")
                        .route())
                .isEqualTo("gov codes");
    }

    @Test
    void bothDestinationsApply() {
        scenario.claims("{id_token: {amr_details: {<otp!>}}, userinfo: {amr_details: {<face!>}}}");

        assertThat(scenario.route()).isEqualTo("gov codes kiosk");
    }

    @Table("""
            {<iris>}                                                                          | gov
            {<iris!>}                                                                         | !METHOD
            {<otp!>, amr_properties: {otp_length: {min: 8, essential: true}}}                 | gov codes
            {essential: true}                                                                 | gov
            {essential: true, <iris>}                                                         | !STRICT_CLAIM
            {essential: true, <iris!>}                                                        | !STRICT_CLAIM
            {essential: true, all_of: [{<otp>}, {<iris>}]}                                    | !STRICT_CLAIM
            {essential: true, one_of: [{<iris>}, {<otp>}]}                                    | gov codes
            {essential: true, <otp>, amr_properties: {otp_length: {min: 8}}}                  | gov codes
            {essential: true, <otp>, amr_properties: {otp_length: {min: 6, essential: true}}} | gov codes
            {essential: true, <otp>, amr_properties: {otp_length: {min: 8, essential: true}}} | !STRICT_CLAIM
            {essential: true, <otp>, amr_properties: {otp_attempts: {essential: true}}}       | gov codes !STRICT_CLAIM
            """)
    void strictEnforcementBindsAnEssentialClaimAndItsEssentialConstraints(String expression, String route) {
        assertThat(scenario.client("enforcement: 'strict'")
                        .amrDetails(expression)
                        .route())
                .isEqualTo(route);
    }

    @Table("""
            amr_metadata: {location: {country: {value: 'BR'}, essential: true}}     |                     | false
            amr_metadata: {location: {country: {value: 'BR'}, essential: true}}     | location: 'coarse'  | true
            amr_metadata: {location: {locality: {value: 'Vila', essential: true}}}  | location: 'coarse'  | false
            amr_metadata: {location: {locality: {value: 'Vila', essential: true}}}  | location: 'precise' | true
            amr_properties: {hwk_cert_subject: {value: 'CN=Ada', essential: true}}  |                     | false
            amr_properties: {hwk_cert_subject: {value: 'CN=Ada', essential: true}}  | identifying: true   | true
            amr_properties: {hwk_key_id: {value: 'key-1', essential: true}}         | identifying: true   | false
            """)
    void aClientsConstraintIsJudgedOnlyOnWhatItCouldBeTold(String constraint, String release, boolean met) {
        scenario.issuer("gov hwk")
                .client("enforcement: 'strict', release: {" + release + "}")
                .amrDetails("{essential: true, <hwk>, " + constraint + "}")
                .hop("gov", """
                        amr_details: [{amr_identifier: 'hwk', amr_metadata: {location: {country: 'BR', locality: 'Vila'}},
                          amr_properties: {hwk_key_id: 'key-1', hwk_cert_subject: 'CN=Ada'}}]""");

        assertThat(scenario.route()).isEqualTo(met ? "" : "!STRICT_CLAIM");
    }

    @Table("""
            {<mfa>}                                           | gov ?codes,kiosk
            {<otp>, amr_properties: {otp_length: {min: 6}}}   | gov codes
            {<otp>, amr_properties: {otp_length: {min: 8}}}   | !CLIENT_RULE
            {<otp>, amr_properties: {otp_attempts: {max: 1}}} | gov codes !CLIENT_RULE
            """)
    void aClientsRuleBindsWithoutAnyRequest(String rule, String route) {
        assertThat(scenario.client("require: " + rule).route()).isEqualTo(route);
    }

    @Table("""
            {all_of: [{<otp!>}, {<iris!>}]} | the request needs iris, which no remaining issuer can give
            {one_of: [{<vbm!>}, {<iris!>}]} | the request needs vbm or iris, which no remaining issuer can give
            """)
    void aRefusalNamesTheMethodThatCannotBeHad(String expression, String reason) {
        assertThat(scenario.amrDetails(expression).next())
                .isEqualTo(new Step.Refuse(new Unmet(Unmet.Kind.METHOD, reason)));
    }
}
