package org.amrbroker.afterwards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.SignedJWT;
import java.util.List;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvidenceIT {
    @AutoClose
    final World world = new World();

    final Upstream home = world.identity("pwd")
            .configure("{extra_properties: ['x'], methods: {pwd: {trust_framework: 'eidas', assurance_level: 'high'}}}")
            .says(
                    "{amr: ['face'], amr_details: [{amr_identifier: 'pwd', amr_properties: {x: [1.50, 1e21, -0.0, 'é\\\\', {b: null, a: 2}]}}]}");
    final Upstream key = world.factor("hwk");
    final Client client = world.client(home, key);
    final Browser browser = new Browser();

    @Test
    void itSaysWhatCountedThenAndOutlivesErasureInPart() throws Exception {
        client.signIn(browser, Ask.NOTHING).tokens();
        home.configure("{methods: {pwd: {trust_framework: 'eidas', assurance_level: 'low'}}}");
        Tokens tokens = client.signIn(browser, Ask.essential("hwk")).tokens();

        JsonNode evidence = evidenceOf(tokens);
        assertThat(Json.names(evidence))
                .contains("iss", "iat", "txn", "sub", "client_id", "started_at", "amr", "incidents")
                .doesNotContain("aud", "exp", "erased");
        assertThat(Json.texts(evidence.path("amr_details"), "/amr_identifier")).containsExactly("pwd", "hwk");
        assertThat(evidence.at("/amr_details/0/amr_metadata/assurance_level").asText())
                .isEqualTo("low");

        world.admin().delete("/accounts/" + tokens.sub());
        JsonNode erased = evidenceOf(tokens);
        assertThat(List.of(evidence.path("sealed"), erased.path("sealed"), erased.path("erased")))
                .allMatch(JsonNode::asBoolean);
        assertThat(erased.toString()).contains("pwd", "hwk").doesNotContain("eidas", "amr_properties");
        assertThat(world.broker()
                        .database()
                        .query("SELECT counted FROM sign_ins WHERE txn = ?::uuid", tokens.claim("txn"))
                        .get(0))
                .doesNotContain("eidas");

        world.broker()
                .database()
                .update("UPDATE executions SET method = 'iris' WHERE txn = ?::uuid", tokens.claim("txn"));
        fetch(tokens).expect(409);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE sign_ins SET client_id = 'another'",
                "UPDATE sign_ins SET outcome = 'denied'",
                "UPDATE sign_ins SET told = told || '{\"acr\": \"gold\"}'",
                "UPDATE sign_ins SET started_at = started_at - interval '1 microsecond'",
                "UPDATE sign_ins SET seal = split_part(seal, ' ', 1)",
                "UPDATE hops SET dropped = '[]'",
                "UPDATE executions SET assurance_level = 'low'",
                "UPDATE executions SET account = gen_random_uuid()",
                "DELETE FROM executions",
                "DELETE FROM hops",
                "INSERT INTO hops SELECT txn, 3, issuer, outcome, ended_at, dropped FROM hops"
            })
    void anyChangeIsNoticedAlsoFromASignInThatReusedTheHop(String statement) {
        Tokens first = client.signIn(browser, Ask.NOTHING).tokens();
        Tokens reusing = client.signIn(browser, Ask.NOTHING).tokens();
        fetch(first).expect(200);
        world.broker().database().update(statement + " WHERE txn = ?::uuid", first.claim("txn"));
        assertThat(List.of(fetch(first).status(), fetch(reusing).status())).containsOnly(409);
    }

    @Test
    void aDeniedSignInHasNoneAndEvidenceIsNoOtherToken() {
        String jwt = fetch(client.signIn(Ask.NOTHING).tokens()).body();
        assertThat(client.introspect(jwt).path("active").asBoolean()).isFalse();
        assertThat(client.signIn(Ask.param("id_token_hint", jwt)).outcome()).isEqualTo("invalid_request");
        String denied =
                client.signIn(Ask.essential("iris")).newestAudit().path("txn").asText();
        world.admin().send("GET", "/sign-ins/" + denied + "/evidence", null).expect(404);
    }

    @Test
    void aKeyStaysInTheHistoryAfterItsPrivateHalfIsDeleted() {
        try (Broker broker = new Broker().start()) {
            List<String> first = Json.texts(broker.admin().get("/keys/history").path("keys"), "/kid");
            broker.admin().post("/keys/rotate", "{}");
            broker.database()
                    .update(
                            "UPDATE signing_keys SET active_until = now() - interval '100 days' WHERE active_until IS NOT NULL");
            broker.admin().post("/keys/rotate", "{}");
            JsonNode history = broker.admin().get("/keys/history");
            assertThat(broker.database().query("SELECT id FROM signing_keys")).doesNotContainAnyElementsOf(first);
            assertThat(Json.texts(history.path("keys"), "/kid")).hasSize(3).containsAll(first);
            assertThat(history.findValues("d")).isEmpty();
        }
    }

    private Reply fetch(Tokens tokens) {
        return world.admin().send("GET", "/sign-ins/" + tokens.claim("txn") + "/evidence", null);
    }

    private JsonNode evidenceOf(Tokens tokens) throws Exception {
        SignedJWT jwt = SignedJWT.parse(fetch(tokens).expect(200).body());
        JWKSet keys = JWKSet.parse(world.admin().get("/keys/history").toString());
        assertThat(jwt.verify(new RSASSAVerifier(
                        keys.getKeyByKeyId(jwt.getHeader().getKeyID()).toRSAKey())))
                .isTrue();
        return Json.parse(jwt.getPayload().toString());
    }
}
