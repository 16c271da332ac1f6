package org.amrbroker.core.disclosure;

import static org.assertj.core.api.Assertions.assertThat;

import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.junit.jupiter.api.Test;

class AuthenticationClaimsTest {
    private final Scenario scenario = new Scenario().issuer("gov pwd hwk").factor("codes otp");

    @Table("""
            pwd pin kba          | false
            otp sms tel hwk swk sc pop | false
            face fpt iris retina vbm | false
            pwd user geo rba wia | false
            pwd mca              | false
            pwd otp              | true
            pin pop              | true
            kba vbm              | true
            sc retina            | true
            mfa                  | true
            """)
    void mfaTakesTwoKindsOfFactorOrATrustedIssuersWord(String methods, boolean mfa) {
        scenario.issuer("gov " + methods).hop("gov", "amr: " + Json.array(Text.words(methods)));

        assertThat(Text.words(scenario.amr()).contains("mfa")).isEqualTo(mfa);
    }

    @Test
    void aTokenThatNamesNoMethodGivesNoAmrAndItsAcrIsNotCopied() {
        scenario.acrClass("gold", 1L, "{<hwk>}")
                .parameters("acr_values: 'gold'")
                .hop("gov", "acr: 'gold', auth_time: #-5");

        assertThat(scenario.disclosure().context().fieldNames()).toIterable().containsExactly("auth_time");
    }

    @Table("""
            auth_time: #-600, amr: 'pwd'                                                          | #+0   | #-600
            auth_time: #-5, amr: 'pwd'                                                            | #-600 | #-600
            auth_time: #-600                                                                      | #+0   | #-600
            auth_time: #-5, amr_details: [{amr_identifier: 'hwk', amr_metadata: {time: @-900}}]   | #+0   | #-900
            auth_time: #-600, amr: 'pwd'                                                          | null  |
            auth_time: #-5, amr_details: [{amr_identifier: 'hwk', amr_metadata: {time_estimated: true}}] | #+0 |
            """)
    void authTimeIsTheOldestTimeAndAbsentIfAnyIsEstimated(String identity, String factor, String authTime) {
        scenario.earlier("gov", identity).hop("codes", "amr: 'otp', auth_time: " + factor);

        assertThat(scenario.disclosure().context().path("auth_time").asText())
                .isEqualTo(Samples.json(authTime).asText());
    }

    @Table("""
            max_age: 60  | true  | #+5   | #+120
            max_age: 600 | true  | #+5   | #+5
                         | true  | #+5   | #+5
            max_age: 60  | true  | #-50  | #-50
            max_age: 60  | false | #-5   | #-5
            """)
    void aSignInThatWasOnlySlowHasItsNewestTime(String request, boolean ofThisSignIn, String first, String authTime) {
        String token = "amr: 'pwd', iat: #+5, auth_time: " + first;
        (ofThisSignIn ? scenario.hop("gov", token) : scenario.earlier("gov", token))
                .parameters(request)
                .hop("codes", "amr: 'otp', auth_time: #+120, iat: #+120");

        assertThat(scenario.disclosureAt(Samples.NOW.plusSeconds(121))
                        .context()
                        .path("auth_time")
                        .asLong())
                .isEqualTo(Samples.json(authTime).asLong());
    }

    @Table("""
                          | {}                                        |              |
            openid email  | {}                                        |              | email email_verified
            profile       | {id_token: {email: null}}                 | email        | name
                          | {userinfo: {title: null, amr: null, sub: null}} |        | title amr
            """)
    void profileClaimsComeByScopeAtUserinfoOrWhereAsked(
            String scope, String claims, String inToken, String atUserinfo) {
        scenario.hop("gov", "name: 'Ada', title: 'Dr.', amr: 'pwd'").hop("codes", "nickname: 'Other'");
        Disclosure told =
                scenario.parameters("scope: '" + scope + "'").claims(claims).disclosure();

        assertThat(told.idToken().fieldNames()).toIterable().containsExactlyElementsOf(Text.words(inToken));
        assertThat(told.userinfo().fieldNames()).toIterable().containsExactlyElementsOf(Text.words(atUserinfo));
    }
}
