package org.amrbroker.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmitIT {
    private static final String STAFF_ONLY = "{admit: [{groups: ['staff']}]}";

    @AutoClose
    final World world = new World();

    final Upstream home =
            world.identity("pwd").configure("{claims: {groups: {from: 'groups'}, tenant: {value: 'corp'}}}");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(home, codes).refreshing();
    final Browser browser = new Browser();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [{groups: ['board', 'staff']}]                          | code
            [{groups: ['board']}, {tenant: ['corp']}]               | code
            [{groups: ['staff'], tenant: ['other']}]                | access_denied
            [{groups: ['Staff']}]                                   | access_denied
            [{unmapped: ['yes']}]                                   | access_denied
            [{email: ['DEMO.user@people.example']}]                 | code
            """)
    void oneAlternativeMustHoldInFull(String admit, String outcome) {
        home.says("{groups: ['staff'], unmapped: 'yes'}");
        SignIn signIn = client.configure("{admit: %s}".formatted(admit)).signIn(Ask.essential("otp"));
        assertThat(signIn.outcome()).isEqualTo(outcome);
        assertThat(codes.visits()).hasSize(outcome.equals("code") ? 1 : 0);
        assertThat(signIn.newestAudit().path("reason").asText("").contains("admit of the client " + client.id()))
                .isNotEqualTo(outcome.equals("code"));
    }

    @Test
    void anIssuersRefusalMakesNoAccountAndEndsWhatAKnownPersonHad() {
        home.configure(STAFF_ONLY).says("{groups: {misshapen: true}}");
        SignIn refused = client.signIn(browser, Ask.NOTHING);
        assertThat(refused.outcome()).isEqualTo("access_denied");
        assertThat(refused.newestAudit().toString()).contains("admit of the issuer", "claim groups");
        assertThat(world.admin().get("/accounts?subject=" + home.subject()).path("items"))
                .isEmpty();

        home.says("{groups: ['staff']}");
        Tokens tokens = client.signIn(browser, Ask.NOTHING).tokens();
        home.says("{groups: ['alumni']}");
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("access_denied");
        tokens.assertEnded();
        assertThat(client.signIn(browser, Ask.param("prompt", "none")).outcome())
                .isEqualTo("access_denied");
    }

    @Test
    void aTighterRuleStopsCodesAndTokensThatAreOut() {
        Tokens tokens = client.signIn(browser, Ask.NOTHING).tokens();
        SignIn unredeemed = client.signIn(browser, Ask.NOTHING);
        client.configure(STAFF_ONLY);
        tokens.assertEnded();
        assertThat(unredeemed.redeem().error(400)).isEqualTo("invalid_grant");
    }

    @Test
    void aFactorCanRefuseToo() {
        codes.configure("{claims: {state: {from: 'state'}}, admit: [{state: ['enrolled']}]}");
        assertThat(client.signIn(Ask.essential("otp")).outcome()).isEqualTo("access_denied");
        codes.says("{state: 'enrolled'}");
        assertThat(client.signIn(Ask.essential("otp")).outcome()).isEqualTo("code");
    }

    @Test
    void aClaimThatNobodyCanHaveIsWarnedOf() {
        client.configure("{admit: [{grade: ['B']}], release: {claims: ['groups', 'rank']}}");
        assertThat(world.admin().get("/warnings").path("items"))
                .filteredOn(warning -> warning.path("subject").asText().equals("clients/" + client.id()))
                .map(warning -> warning.path("problem").asText().split(",", -1)[0])
                .containsExactly("Its admit names the claim grade", "Its release names the claim rank");
    }

    @Test
    void anAddressFindsItsIssuer() {
        home.configure("{domains: ['north.example', 'both.example']}");
        Upstream south = world.identity("pwd").configure("{domains: ['south.example', 'both.example']}");
        Client portal = world.client(home, south);
        portal.signIn(browser, Ask.param("login_hint", "ada@NORTH.example")).tokens();
        portal.signIn(browser, Ask.param("login_hint", "ada@south.example")).tokens();
        assertThat(List.of(home.visits(), south.visits())).allMatch(visits -> visits.size() == 1);

        SignIn signIn = portal.signIn(Ask.param("login_hint", "ada@both.example"));
        assertThat(signIn.page().html().select("[role=alert]")).isEmpty();
        type(signIn, "<b>@sub.south.example");
        assertThat(signIn.page().html().select("[role=alert], form b")).hasSize(1);
        type(signIn, " ada+x@south.example ");
        assertThat(signIn.outcome()).isEqualTo("code");
        assertThat(south.lastVisit().get("login_hint")).isEqualTo("ada+x@south.example");
    }

    private static void type(SignIn signIn, String address) {
        String action = signIn.page().html().expectFirst("form").attr("action");
        signIn.tab().goTo(new Navigation(URI.create(action), Map.of("login_hint", address), false));
        signIn.follow();
    }
}
