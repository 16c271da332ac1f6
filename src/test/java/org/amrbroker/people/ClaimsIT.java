package org.amrbroker.people;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsIT {
    @AutoClose
    final World world = new World();

    final Upstream staff = world.identity("pwd");
    final Client client = world.client(staff).refreshing().configure("{release: {claims: ['groups', 'x']}}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {x: {from: 'a'}}                                      | {a: 7}                       | x      | 7
            {x: {from: '/a/b~1c'}}                                | {a: {'b/c': [true, 'y']}}    | x      | [true, 'y']
            {x: {from: 'a/b'}}                                    | {'a/b': 'y'}                 | x      | 'y'
            {x: {from: 'a', map: {'7': 'seven'}, prefix: 'n:'}}   | {a: [7, 8]}                  | x      | ['n:seven']
            {x: {from: 'a', map: {'7': 'seven'}}}                 | {a: 8}                       | x      |
            {x: {value: 'corp'}}                                  | {x: 'other'}                 | x      | 'corp'
            {x: {from: 'a'}}                                      | {a: {b: 1}}                  | x      |
            {x: {from: 'a'}}                                      | {a: ['y', ['z']]}            | x      |
            {groups: {from: 'a'}}                                 | {a: 'staff'}                 | groups | ['staff']
            {groups: {from: 'a'}}                                 | {a: ['s', 7, 's']}           | groups | ['s', '7']
            {groups: {from: 'a'}}                                 | {a: []}                      | groups | []
            {groups: {from: 'a'}}                                 | {a: ['s'], _claim_names: {a: 'src'}} | groups |
            {groups: {from: 'groups'}}                            | {x: 'not mapped'}            | x      |
            """)
    void aMappedClaimIsTheSameEverywhere(String claims, String says, String name, String expected) {
        staff.configure("{claims: %s}".formatted(claims)).says(says);
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        for (JsonNode view : List.of(tokens.claims(), tokens.userInfo(), client.introspect(tokens.accessToken()))) {
            assertThat(view.get(name)).isEqualTo(expected == null ? null : Json.json(expected));
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, 1000", "5000, 5000", "5001, 0"})
    void groupsHaveALimitThatTheAuditRecordNames(int sent, int released) {
        JsonNode groups = Json.tree(
                IntStream.range(0, sent).mapToObj(number -> "group-" + number).toList());
        staff.configure("{claims: {groups: {from: 'groups'}}}").says((visit, claims) -> claims.set("groups", groups));
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        assertThat(tokens.userInfo().path("groups")).hasSize(released);
        assertThat(tokens.audit().at("/hops/0/dropped").toString().contains("more than 5000"))
                .isEqualTo(released == 0);
    }

    @Test
    void anEarlierGrantFollowsTheCurrentRulesAndClaims() {
        staff.configure("{claims: {groups: {from: 'roles', map: {a: 'wiki:edit', b: 'wiki:read', c: 'staff'}}}}")
                .says("{roles: ['a', 'b', 'c']}");
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        client.configure("{release: {claims: ['groups'], groups: ['wiki:*']}}");
        assertThat(Json.texts(tokens.userInfo().path("groups"))).containsExactly("wiki:edit", "wiki:read");
        staff.configure("{claims: {groups: {from: 'roles', map: {b: 'wiki:read', d: 'wiki:own'}}}}")
                .says("{roles: ['d']}");
        assertThat(Json.texts(tokens.userInfo().path("groups"))).containsExactly("wiki:read");
        client.signIn(Ask.NOTHING).tokens();
        assertThat(Json.texts(tokens.refresh().claims().path("groups"))).containsExactly("wiki:own");
        staff.configure("{claims: {groups: {from: 'other'}}}");
        assertThat(tokens.userInfo().has("groups")).isFalse();
    }

    @Test
    void whatCameFromUserInfoOutlastsItsFailure() {
        staff.configure("{claims: {groups: {from: 'groups'}}}").answers(Upstream.USERINFO, "{groups: ['staff']}");
        client.signIn(Ask.NOTHING).tokens();
        staff.breaks(Upstream.USERINFO, Answer.status(500));
        assertThat(Json.texts(client.signIn(Ask.NOTHING).tokens().claims().path("groups")))
                .containsExactly("staff");
        staff.mends(Upstream.USERINFO);
        assertThat(client.signIn(Ask.NOTHING).tokens().claims().has("groups")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                  | {email: 'a@corp.example'}                        | true
            {claims: {email: {from: 'email'}}}                  | {email: 'a@corp.example'}                        | true
            {claims: {email: {from: 'upn'}}}                    | {email: 'a@corp.example', upn: 'a@corp.example'} | false
            {email_trust: 'never'}                              | {email: 'a@corp.example'}                        | false
            {email_trust: 'domains', domains: ['CORP.example']} | {email: 'a@corp.EXAMPLE', email_verified: false} | true
            {email_trust: 'domains', domains: ['corp.example']} | {email: 'a@sub.corp.example'}                    | false
            {email_trust: 'domains', domains: ['corp.example']} | {email: 'a@evil.example@corp.example'}           | false
            """)
    void onlyAVerifiedAddressAdmitsOrLinks(String members, String says, boolean verified) {
        staff.configure(members).says(says);
        Upstream codes = world.factor("otp").says(says).says("{email_verified: true}");
        assertThat(client.signIn(Ask.param("scope", "openid email"))
                        .tokens()
                        .userInfo()
                        .path("email_verified")
                        .asBoolean())
                .isEqualTo(verified);
        String outcome = verified ? "code" : "access_denied";
        assertThat(world.client(staff, codes).signIn(Ask.essential("otp")).outcome())
                .isEqualTo(outcome);
        assertThat(client.configure("{admit: [{email_domain: ['corp.example']}]}")
                        .signIn(Ask.NOTHING)
                        .outcome())
                .isEqualTo(outcome);
    }

    @Test
    void anAddressStopsBeingVerifiedInEarlierGrantsToo() {
        Tokens tokens = client.signIn(Ask.param("scope", "openid email")).tokens();
        staff.configure("{email_trust: 'never'}");
        assertThat(tokens.userInfo().get("email_verified").asBoolean()).isFalse();
    }

    @Test
    void theConsentPageNamesAMappedClaim() {
        staff.configure("{claims: {groups: {value: 'staff'}}}");
        SignIn signIn = client.signIn(Ask.param("prompt", "consent"));
        assertThat(signIn.page().html().select("li").eachText()).contains("Groups");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {claims: {amr: {from: 'x'}}}                | claims.amr
            {claims: {_claim_names: {from: 'x'}}}       | claims._claim_names
            {claims: {x: {}}}                           | claims.x
            {claims: {x: {from: 'a', value: 'b'}}}      | claims.x
            {claims: {x: {value: {a: 1}}}}              | claims.x.value
            {claims: {x: {from: 'a', map: {b: null}}}}  | claims.x.map.b
            {admit: []}                                 | admit
            {admit: [{}]}                               | admit
            {admit: [{groups: []}]}                     | admit[0].groups
            {admit: [{groups: null}]}                   | admit[0].groups
            {admit: [{sub: ['ada']}]}                   | admit[0].sub
            {domains: ['@corp.example']}                | domains[0]
            {email_trust: 'domains'}                    | email_trust
            {role: 'factor', recheck_after: 60}         | recheck_after
            {suspended: true}                           | suspended
            """)
    void aBadMemberIsNamed(String members, String named) {
        ObjectNode body = staff.body().setAll(Json.object(members));
        assertThat(world.admin().send("PUT", staff.path(), body).badMembers()).containsExactly(named);
    }
}
