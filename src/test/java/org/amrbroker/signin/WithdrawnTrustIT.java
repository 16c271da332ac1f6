package org.amrbroker.signin;

import static org.assertj.core.api.Assertions.assertThat;

import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Registered;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.StoredRules;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WithdrawnTrustIT {
    static final Ask SILENT = Ask.DETAILS.with("prompt", "none");

    @AutoClose
    final World world = new World();

    final Upstream passwords = world.upstream("{methods: {pwd: {trust_framework: 'eidas', assurance_level: 'high'}}}");
    final Upstream keys = world.factor().configure("{methods: {hwk: {phishing_resistant: true}}}");
    final Client client = world.client(passwords, keys).refreshing();
    final Browser browser = new Browser();
    final Tokens weak = client.signIn(browser, Ask.NOTHING).tokens();
    final Tokens strong = client.signIn(browser, Ask.essential("hwk").with("scope", "openid offline_access"))
            .allowing()
            .tokens();

    @ParameterizedTest
    @ValueSource(strings = {"disable", "delete", "move", "relink", "unlink"})
    void aFactorsEndEndsOnlyTheGrantsThatRestOnIt(String change) {
        String link = "/accounts/" + strong.sub() + "/links/" + keys;
        switch (change) {
            case "relink" -> world.admin().put(link, "{subject: 'someone-else'}");
            case "unlink" -> world.admin().delete(link);
            default -> withdraw(keys, change);
        }
        strong.assertEnded();
        assertThat(weak.refresh().amr()).containsExactly("pwd");
        assertThat(client.signIn(browser, SILENT).tokens().amr()).containsExactly("pwd");
        assertThat(strong.audit().at("/hops/0/executions/0/amr_identifier").asText())
                .isEqualTo("hwk");
    }

    @ParameterizedTest
    @ValueSource(strings = {"disable", "delete", "move"})
    void anIdentityIssuersEndEndsTheSessionAndEveryGrant(String change) {
        withdraw(passwords, change);
        weak.assertEnded();
        strong.assertEnded();
        assertThat(client.signIn(browser, SILENT).outcome()).isIn("login_required", "access_denied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"disable", "delete"})
    void aGrantStaysEndedWhenItsClientComesBack(String change) {
        withdraw(client, change);
        client.userInfo(strong.accessToken()).expect(401);
        assertThat(client.refresh(strong.refreshToken()).error(401)).isEqualTo("invalid_client");
        client.signIn(browser, Ask.NOTHING).page().expect(400);

        client.configure("{enabled: true}");
        strong.assertEnded();
        assertThat(strong.audit().path("outcome").asText()).isEqualTo("issued");
    }

    @ParameterizedTest
    @ValueSource(strings = {"disable", "delete"})
    void aGrantStaysEndedWhenItsIssuerComesBack(String change) {
        withdraw(keys, change);
        keys.configure("{enabled: true}");
        strong.assertEnded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"disable", "delete", "move"})
    void anIssuerThatComesBackRevivesNoHop(String change) {
        withdraw(keys, change);
        keys.configure("{enabled: true}");

        assertThat(client.signIn(browser, SILENT).tokens().amr()).containsExactly("pwd");
        assertThat(client.signIn(browser, Ask.essential("hwk")).tokens().amr()).contains("hwk");
    }

    @Test
    void aLinkThatComesBackRevivesNoHopEvenOfASignInUnderWay() {
        Browser other = new Browser();
        SignIn waiting = client.signIn(other, Ask.voluntary("hwk").with("prompt", "consent"));
        keys.cancels();
        String link = "/accounts/" + strong.sub() + "/links/" + keys;
        world.admin().delete(link);
        world.admin().put(link, "{subject: '%s'}".formatted(keys.subject()));

        assertThat(client.signIn(browser, SILENT).tokens().amr()).containsExactly("pwd");
        assertThat(waiting.decide("allow").allowing().tokens().amr()).containsExactly("pwd");
    }

    @Test
    void aTenantThatComesBackRevivesNothing() {
        passwords.configure("{tenants: ['north', 'south']}").says("{tid: 'north'}");
        Tokens north = client.signIn(browser, Ask.NOTHING).tokens();
        passwords.says("{tid: 'south', sub: 'other'}");
        Tokens south = client.signIn(Ask.NOTHING).tokens();

        passwords.configure("{tenants: ['south']}").configure("{tenants: ['north', 'south']}");

        north.assertEnded();
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
        assertThat(south.refresh().amr()).containsExactly("pwd");
    }

    @Test
    void aTighterRequireEndsForGoodTheGrantsThatDoNotMeetIt() {
        client.configure("{require: {amr_identifier: {value: 'hwk'}}}").configure("{require: null}");

        weak.assertEnded();
        assertThat(strong.refresh().amr()).contains("hwk");
    }

    @Test
    void aMethodThatIsNoLongerBelievedEndsItsGrantsForGood() {
        keys.configure("{methods: {}}").configure("{methods: {hwk: {phishing_resistant: true}}}");

        strong.assertEnded();
        assertThat(weak.refresh().amr()).containsExactly("pwd");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRuleThatCannotBeReadEndsNothing(boolean ofIssuer) {
        String path = (ofIssuer ? keys : client).path().substring(1);
        StoredRules.edit(world.broker(), path, "name\"", "name_of_a_later_release\"");

        assertThat(client.refresh(strong.refreshToken()).error(503)).isEqualTo("temporarily_unavailable");
        client.userInfo(strong.accessToken()).expect(503);
        assertThat(Json.texts(world.admin().get("/warnings").path("items"), "/subject"))
                .contains(path);

        StoredRules.edit(world.broker(), path, "name_of_a_later_release\"", "name\"");
        assertThat(strong.refresh().amr()).contains("hwk");
    }

    @Test
    void aCodeIsWorthNothingOnceItsIssuerIsDisabled() {
        SignIn signIn = client.signIn(browser, Ask.NOTHING);
        withdraw(keys, "disable");
        assertThat(signIn.redeem().error(400)).isEqualTo("invalid_grant");
    }

    @ParameterizedTest
    @ValueSource(strings = {"disable", "delete", "move"})
    void aHopUnderWayBringsNothingFromAWithdrawnIssuer(String change) {
        SignIn signIn = client.begin(new Browser(), Ask.voluntary("hwk")).untilCallback(keys);
        withdraw(keys, change);
        assertThat(signIn.follow().tokens().amr()).containsExactly("pwd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{enabled: false}", "{redirect_uris: ['https://moved.example/back']}"})
    void aSignInUnderWayIsNotSentToAWithdrawnAddress(String change) {
        SignIn signIn = client.begin(new Browser(), Ask.NOTHING).untilCallback(passwords);
        client.configure(change);
        assertThat(signIn.follow().page().refusal()).isNotBlank();
    }

    @Test
    void aSessionIsJudgedByTheCurrentRules() {
        passwords.configure("{methods: {pwd: {trust_framework: 'eidas', assurance_level: 'low'}}}");
        keys.configure("{methods: {hwk: {}}}");
        Tokens lowered =
                client.signIn(browser, SILENT.with("acr_values", "phr")).tokens();
        assertThat(lowered.metadata("pwd").path("assurance_level").asText()).isEqualTo("low");
        assertThat(lowered.metadata("hwk").has("phishing_resistant")).isFalse();
        assertThat(lowered.claim("acr")).isNull();

        keys.configure("{methods: {}}");
        assertThat(client.signIn(browser, SILENT).tokens().amr()).containsExactly("pwd");
    }

    @Test
    void aChangeThatWithdrawsNothingEndsNothing() {
        keys.configure("{name: 'Renamed'}");
        client.configure("{client_name: 'Renamed'}");
        world.admin().put("/accounts/" + strong.sub() + "/links/" + keys, "{subject: '%s'}".formatted(keys.subject()));
        assertThat(strong.refresh().details()).isEqualTo(strong.details());
    }

    @Test
    void erasingAnAccountEndsEverythingAndTheNextSignInIsAStrangers() {
        world.admin().delete("/accounts/" + strong.sub());
        strong.assertEnded();
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
        assertThat(world.broker().database().dump()).doesNotContain(passwords.subject(), keys.subject());
        assertThat(client.signIn(browser, Ask.NOTHING).tokens().sub()).isNotEqualTo(strong.sub());
    }

    @Test
    void anIssuerTakenFromAClientTakesItsGrantsAlong() {
        client.configure("{issuers: ['%s']}".formatted(passwords));
        strong.assertEnded();
        assertThat(weak.refresh().amr()).containsExactly("pwd");
    }

    private void withdraw(Registered target, String how) {
        switch (how) {
            case "disable" ->
                world.admin()
                        .send("PUT", target.path(), target.body().put("enabled", false))
                        .expect(200);
            case "move" ->
                world.admin()
                        .send(
                                "PUT",
                                target.path(),
                                target.body().put("issuer", world.server().url()))
                        .expect(200);
            default -> world.admin().delete(target.path());
        }
    }
}
