package org.amrbroker.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.stream.IntStream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Server;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SourcesIT {
    private static final String ISS = "https://registry.example";
    private static final String SET =
            "{verification: {trust_framework: 'de_aml'}, claims: {given_name: 'Samplina', birthdate: '1971-11-12'}}";
    private static final Ask BOTH = Samples.asking("{verification: {}, claims: {given_name: null, birthdate: null}}");

    @AutoClose
    final World world = new World();

    final Signer key = Signer.elliptic();
    final Server registry = world.server()
            .on(
                    "claims",
                    call -> "Bearer token-for-the-source".equals(call.header("Authorization"))
                            ? Answer.of(200, "application/jwt", jwt(key, "{}"))
                            : Answer.status(401));
    final Upstream bank = world.identity("pwd")
            .configure(trusting("{issuer: '%s', jwks: %s, endpoint: '%s/claims'}"
                    .formatted(ISS, Signer.jwks(key), registry.url())));
    final Client client = world.client(bank);

    @Test
    void aSourceIsNamedOnTheConsentPageAndInTheAuditRecord() {
        passesOn(distributed(registry));
        SignIn signIn = client.signIn(Samples.asking(Samples.NAME));

        assertThat(signIn.page().html().text()).contains(ISS);
        assertThat(Samples.released(signIn).path("claims")).isEqualTo(Json.json("{given_name: 'Samplina'}"));
        assertThat(Json.texts(signIn.tokens().audit().at("/hops/0/sources"))).containsExactly(ISS);
        assertThat(world.broker().database().dump() + world.broker().log())
                .doesNotContain("token-for-the-source", "Samplina");
    }

    @Test
    void aJwtThatFailsACheckIsDroppedWithItsReason() {
        Map.of(
                        jwt(key, "{iss: 'https://other.example'}"),
                        "not that of a listed source",
                        jwt(Signer.elliptic(), "{}"),
                        "not signed",
                        jwt(key, "{sub: null}"),
                        "a sub",
                        jwt(key, "{exp: " + Ago.seconds(600) + "}"),
                        "expired",
                        "e30.e30.",
                        "not a JWT")
                .forEach((jwt, reason) -> {
                    passesOn("{JWT: '" + jwt + "'}");
                    SignIn signIn = client.signIn(BOTH);
                    assertThat(Samples.released(signIn)).isEmpty();
                    assertThat(signIn.tokens().audit().at("/hops/0/dropped").toString())
                            .contains(reason);
                });
    }

    @Test
    void aSlowOrUnlistedSourceCostsNeitherTheSignInNorTheOthers() {
        Server stranger = world.server();
        registry.on("claims", call -> Answer.drip());
        passesOn(distributed(registry), distributed(stranger), "{JWT: '" + jwt(key, "{}") + "'}");
        SignIn signIn = client.signIn(BOTH);

        assertThat(Samples.released(signIn)).isEqualTo(Json.json(SET));
        assertThat(signIn.tokens().audit().at("/hops/0/dropped").toString())
                .contains("5 seconds", "not that of a listed source");
        assertThat(stranger.calls()).isEmpty();
    }

    @Test
    void atMostFourAreRead() {
        passesOn(IntStream.range(0, 6)
                .mapToObj(number -> "{endpoint: '%s/claims', access_token: 't%d'}".formatted(registry.url(), number))
                .toArray(String[]::new));
        client.signIn(BOTH);

        assertThat(registry.calls()).hasSize(4);
    }

    @Test
    void theSourcesOwnJwtIsPassedOnOnlyIfItSaysNoMoreThanWasAsked() {
        client.configure("{release: {verified_claims: 'aggregated'}}");
        String plain = jwt(key, "{}");
        passesOn("{JWT: '" + plain + "'}");
        assertThat(client.signIn(BOTH).allowing().tokens().claims().findValuesAsText("JWT"))
                .containsExactly(plain);
        assertThat(Json.names(client.signIn(Samples.asking(Samples.NAME))
                        .allowing()
                        .tokens()
                        .claims()))
                .contains("verified_claims")
                .doesNotContain("_claim_sources");

        passesOn("{JWT: '" + jwt(key, "{email: 'samplina@mail.example'}") + "'}");
        assertThat(Json.names(client.signIn(BOTH).allowing().tokens().claims()))
                .contains("verified_claims")
                .doesNotContain("_claim_sources");
    }

    @Test
    void aSessionLosesTheSetsOfASourceThatIsNoLongerListedAndThenNeedsNoConsent() {
        Browser browser = new Browser();
        passesOn(distributed(registry));
        client.signIn(browser, BOTH).allowing();
        assertThat(client.signIn(browser, BOTH.with("prompt", "none")).outcome())
                .isEqualTo("consent_required");

        bank.configure(trusting(""));
        assertThat(client.signIn(browser, BOTH.with("prompt", "none"))
                        .tokens()
                        .claims()
                        .has("verified_claims"))
                .isFalse();
    }

    @Test
    void nothingIsReleasedThatDiscoveryLeavesOut() {
        bank.says(Samples.sets(
                "{verification: {trust_framework: 'de_aml'}, claims: {given_name: 'Samplina', shoe_size: 38}}"));

        assertThat(Json.names(Samples.released(client.signIn(
                                Samples.asking("{verification: {}, claims: {given_name: null, shoe_size: null}}")))
                        .path("claims")))
                .containsExactly("given_name");
        JsonNode discovery = world.broker().discovery();
        assertThat(Json.texts(discovery.path("claims_in_verified_claims_supported")))
                .contains("given_name", "place_of_birth")
                .doesNotContain("shoe_size");
        assertThat(Json.texts(discovery.path("evidence_supported"))).contains("id_document", "document");
        assertThat(Json.texts(discovery.path("documents_supported"))).contains("passport");
    }

    @Test
    void aSourceNeedsKeysAndTheCheckFetchesThem() {
        assertThat(world.admin()
                        .send("PUT", bank.path(), Json.patch(bank.body(), Json.json(trusting("{issuer: 'a'}"))))
                        .badMembers())
                .containsExactly("verified_claims.sources[0].jwks");
        bank.configure(trusting("{issuer: 'a', jwks_uri: '" + registry.url() + "/missing'}"));

        assertThat(world.admin()
                        .post(bank.path() + "/check", "{}")
                        .path("problems")
                        .toString())
                .contains("/missing");
    }

    private void passesOn(String... references) {
        ObjectNode claims = Json.object("{_claim_names: {verified_claims: []}, _claim_sources: {}}");
        for (int index = 0; index < references.length; index++) {
            claims.withArray("/_claim_names/verified_claims").add("s" + index);
            claims.withObjectProperty("_claim_sources").set("s" + index, Json.json(references[index]));
        }
        bank.says(claims.toString());
    }

    private static String trusting(String sources) {
        return "{verified_claims: {trust_frameworks: ['de_aml'], sources: [" + sources + "]}}";
    }

    private static String distributed(Server server) {
        return "{endpoint: '" + server.url() + "/claims', access_token: 'token-for-the-source'}";
    }

    private static String jwt(Signer signer, String changes) {
        return signer.sign(
                "JWT",
                Json.patch(
                        Json.object(Samples.sets(SET))
                                .put("iss", ISS)
                                .put("sub", "person-17")
                                .put("exp", Ago.seconds(-300)),
                        Json.json(changes)));
    }
}
