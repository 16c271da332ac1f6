package org.amrbroker.upstream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserInfoUpstreamIT {
    static final Ask PROFILE = Ask.param("scope", "openid profile email amr_details");

    @AutoClose
    final World world = new World();

    final Upstream issuer = world.identity("pwd", "hwk").says("{amr: ['pwd']}");
    final Client client = world.client(issuer);

    @Test
    void itFillsWhatTheTokenLeavesOutAndOverridesNothing() {
        issuer.says("{name: 'From Token'}")
                .answers(
                        Upstream.USERINFO,
                        "{name: 'From UserInfo', nickname: 'demo', updated_at: '2020-01-01T00:00:00Z'}");
        JsonNode info = client.signIn(PROFILE).tokens().userInfo();
        assertThat(info.properties())
                .containsAll(Json.json("{name: 'From Token', nickname: 'demo', updated_at: 1577836800}")
                        .properties());
    }

    @Test
    void anotherSubjectsClaimsAreIgnored() {
        issuer.answers(Upstream.USERINFO, "{sub: 'someone-else', name: 'Someone Else'}");
        assertThat(client.signIn(PROFILE).tokens().userInfo().has("name")).isFalse();
    }

    @Test
    void itNeverSaysHowThePersonSignedIn() {
        issuer.says("{auth_time: null}")
                .configure("{acr_map: {strong: {methods: ['hwk']}}}")
                .answers(
                        Upstream.USERINFO,
                        "{amr: ['hwk'], acr: 'strong', auth_time: %d, amr_details: [{amr_identifier: 'hwk'}]}"
                                .formatted(Ago.seconds(0)));
        Tokens tokens = client.signIn(PROFILE).tokens();
        assertThat(issuer.calls(Upstream.USERINFO)).hasSize(1);
        assertThat(tokens.amr()).containsExactly("pwd");
        assertThat(tokens.claim("auth_time")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {email: null, email_verified: null} | {email: 'demo.user@people.example', email_verified: 'true'} | code
            {email: null}                       | {email: 'demo.user@people.example'}                         | access_denied
            {email_verified: null}              | {email: 'other@people.example', email_verified: true}       | access_denied
            """)
    void anAddressAndItsFlagComeFromOnePlace(String token, String userInfo, String outcome) {
        Upstream codes = world.factor("otp").says(token).answers(Upstream.USERINFO, userInfo);
        assertThat(world.client(issuer, codes).signIn(Ask.essential("otp")).outcome())
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 401, 500})
    void aSignInGoesOnWithoutIt(int status) {
        issuer.breaks(Upstream.USERINFO, Answer.of(status, "text/html", "<p>No.</p>"));
        assertThat(client.signIn(PROFILE).tokens().userInfo().path("email").asText())
                .isEqualTo(World.EMAIL);
    }

    @Test
    void aLaterClientOfTheSessionGetsItsClaimsToo() {
        issuer.answers(Upstream.USERINFO, "{name: 'Demo User'}");
        Browser browser = new Browser();
        client.signIn(browser, Ask.NOTHING).tokens();
        assertThat(client.signIn(browser, PROFILE)
                        .tokens()
                        .userInfo()
                        .path("name")
                        .asText())
                .isEqualTo("Demo User");
    }

    @Test
    void aSignedReplyCountsOnlyUnderTheIssuersKey() {
        String claims =
                Json.object("{name: 'Demo User'}").put("sub", issuer.subject()).toString();
        issuer.breaks(Upstream.USERINFO, Answer.of(200, "application/jwt", Signer.USUAL.sign("JWT", claims)));
        assertThat(client.signIn(PROFILE).tokens().userInfo().has("name")).isTrue();
        issuer.breaks(
                Upstream.USERINFO,
                Answer.of(200, "application/jwt", Signer.OTHER.sign("JWT", claims.replace("Demo", "Forged"))));
        Tokens tokens = client.signIn(PROFILE).tokens();
        assertThat(tokens.userInfo().path("name").asText())
                .as("what the account had")
                .isEqualTo("Demo User");
        assertThat(tokens.audit().at("/hops/0/dropped").toString()).contains("not signed");
    }
}
