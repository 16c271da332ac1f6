package org.amrbroker.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class VerifyingHopIT {
    static final Ask NAME = Samples.asking(Samples.NAME);

    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd").answers(Upstream.DISCOVERY, "{claims_parameter_supported: true}");
    final Upstream registry = world.factor().configure(Samples.TRUSTED).says(Samples.sets(Samples.DRAFT));
    final Client client = world.client(passwords, registry);
    final Browser browser = new Browser();

    @Test
    void onlyATrustedIssuerIsAskedAndOnlyForWhatTheClientAsked() {
        assertThat(Samples.released(client.signIn(NAME.with("purpose", "To open an account")))
                        .path("claims"))
                .isEqualTo(Json.json("{given_name: 'Samplina'}"));
        assertThat(registry.lastVisit().json("claims").findValues("verified_claims"))
                .isNotEmpty()
                .containsOnly(Json.json(Samples.NAME));
        assertThat(passwords.lastVisit().get("claims")).doesNotContain("verified_claims");
    }

    @Test
    void noHopIsMadeUnlessItCouldHelp() {
        client.signIn(browser, Ask.NOTHING).tokens();
        assertThat(Samples.released(client.signIn(browser, NAME.with("prompt", "none"))))
                .isEmpty();
        assertThat(Samples.released(client.signIn(Samples.asking(
                        "{verification: {trust_framework: {value: 'jp_aml'}}, claims: {given_name: null}}"))))
                .isEmpty();
        passwords.configure(Samples.TRUSTED).says(Samples.sets(Samples.FINAL));
        assertThat(Samples.released(client.signIn(NAME))).isNotEmpty();
        assertThat(registry.visits()).isEmpty();
    }

    @Test
    void someoneElsesClaimsAreNotTaken() {
        registry.says("{email: 'someone.else@people.example'}");
        assertThat(Samples.released(client.signIn(NAME))).isEmpty();
    }

    @Test
    void aCancelledHopIsNoError() {
        registry.cancels();
        assertThat(Samples.released(client.signIn(NAME))).isEmpty();
    }

    @Test
    void theSessionKeepsASetButEveryReleaseNeedsConsent() {
        client.signIn(browser, NAME).decide("allow").tokens();
        assertThat(client.signIn(browser, NAME.with("prompt", "none")).outcome())
                .isEqualTo("consent_required");
        assertThat(Samples.released(client.signIn(browser, NAME))).isNotEmpty();
        assertThat(registry.visits()).hasSize(1);
    }

    @Test
    void aSetCountsOnlyWhileItsIssuerIsAllowedAndTrusted() {
        Tokens tokens = client.signIn(browser, NAME).decide("allow").tokens();
        assertThat(Samples.released(world.client(passwords).signIn(browser, NAME)))
                .isEmpty();
        registry.configure("{verified_claims: null}");
        assertThat(Samples.released(client.signIn(browser, NAME))).isEmpty();
        registry.configure("{enabled: false}");
        tokens.assertEnded();
    }

    @Test
    void theSessionsOwnIssuerIsVisitedAgainForWhatItWasNotAskedBefore() {
        passwords.configure(Samples.TRUSTED).says((visit, claims) -> {
            if (visit.get("claims").contains("verified_claims")) {
                claims.set("verified_claims", Json.json(Samples.FINAL));
            }
        });
        Client direct = world.client(passwords);
        direct.signIn(browser, Ask.NOTHING).tokens();
        assertThat(Samples.released(direct.signIn(browser, NAME))).isNotEmpty();
        assertThat(passwords.visits()).hasSize(2);
    }

    @Test
    void setsGoWithTheirSessionAndItsGrants() {
        Tokens tokens = client.signIn(browser, NAME).decide("allow").tokens();
        assertThat(rowsThatCanHoldSets(tokens)).containsExactly("session", "grant");
        tokens.logOut(browser);
        assertThat(rowsThatCanHoldSets(tokens)).isEmpty();
    }

    private List<String> rowsThatCanHoldSets(Tokens tokens) {
        UUID account = UUID.fromString(tokens.sub());
        return world.broker().database().query("""
                select 'session' from sessions where account = ?
                union all select 'grant' from grants where account = ?
                union all select 'sign-in' from pending_sign_ins where account = ?""", account, account, account);
    }
}
