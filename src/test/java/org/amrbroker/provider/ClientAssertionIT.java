package org.amrbroker.provider;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JWSAlgorithm;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.BadSignature;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Server;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 7523. */
class ClientAssertionIT {
    @AutoClose
    final World world = new World();

    final Client client = world.client(world.identity("pwd"))
            .configure("{token_endpoint_auth_method: 'private_key_jwt', client_secret: null, jwks: %s}"
                    .formatted(Signer.jwks(Signer.USUAL)));

    @ParameterizedTest
    @ValueSource(strings = {"RS256", "PS256", "ES256"})
    void eachAlgorithmServes(String algorithm) {
        Signer signer =
                algorithm.equals("ES256") ? Signer.elliptic() : Signer.USUAL.using(JWSAlgorithm.parse(algorithm));
        client.configure("{jwks: %s}".formatted(Signer.jwks(signer)));
        redeem(signer.sign("JWT", claims())).expect(200);
    }

    @Test
    void theAudienceMayBeTheTokenEndpoint() {
        redeem(Signer.USUAL.sign(
                        "JWT",
                        claims().put("aud", client.endpoint("token_endpoint").toString())))
                .expect(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{iss: 'other'}",
                "{sub: 'other'}",
                "{aud: 'https://other.example'}",
                "{aud: null}",
                "{jti: null}",
                "{response_type: 'code'}",
                "{exp: null}",
                "{exp: 1000}",
                "{exp: 1e30}",
                "{nbf: 99999999999}"
            })
    void aWrongClaimIsRefused(String change) {
        assertThat(redeem(Signer.USUAL.sign("JWT", Json.patch(claims(), Json.json(change))))
                        .error(401))
                .isEqualTo("invalid_client");
    }

    @ParameterizedTest
    @EnumSource
    void aBadSignatureIsRefused(BadSignature signature) {
        assertThat(redeem(signature.on("JWT", claims())).error(401)).isEqualTo("invalid_client");
    }

    @Test
    void ofRacingUsesOfOneAssertionOneWins() {
        List<SignIn> signIns =
                Stream.generate(() -> client.signIn(Ask.NOTHING)).limit(6).toList();
        present(Signer.USUAL.sign("JWT", claims().put("jti", "any\0text" + "x".repeat(100))));
        assertThat(Together.map(signIns, signIn -> signIn.redeem().status()))
                .containsOnly(200, 401)
                .containsOnlyOnce(200);
    }

    @Test
    void keysFromAnAddressAreCachedAndFollowARotation() {
        Server keys = world.server().on("jwks", call -> Answer.json(200, Signer.jwks(Signer.USUAL)));
        client.configure("{jwks: null, jwks_uri: '%s/jwks'}".formatted(keys.url()));
        redeem(Signer.USUAL.sign("JWT", claims())).expect(200);
        redeem(Signer.USUAL.sign("JWT", claims())).expect(200);
        keys.on("jwks", call -> Answer.json(200, Signer.jwks(Signer.OTHER)));
        redeem(Signer.OTHER.sign("JWT", claims())).expect(200);
        assertThat(keys.calls()).hasSize(2);
    }

    @Test
    void withItsKeysOutOfReachAClientIsNotLetIn() {
        client.configure(
                "{jwks: null, jwks_uri: '%s/absent'}".formatted(world.server().url()));
        assertThat(redeem(Signer.USUAL.sign("JWT", claims())).error(401)).isEqualTo("invalid_client");
    }

    private ObjectNode claims() {
        return Json.object("{}")
                .put("iss", client.id())
                .put("sub", client.id())
                .put("aud", world.broker().issuer())
                .put("jti", UUID.randomUUID().toString())
                .put("exp", Ago.seconds(-60));
    }

    private void present(String assertion) {
        client.authenticatesWith(() -> Map.of(
                "client_assertion_type",
                "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
                "client_assertion",
                assertion));
    }

    private Reply redeem(String assertion) {
        present(assertion);
        return client.signIn(Ask.NOTHING).redeem();
    }

    @Test
    void aRequestObjectIsNoAssertion() {
        assertThat(redeem(Signer.USUAL.sign("oauth-authz-req+jwt", claims())).error(401))
                .isEqualTo("invalid_client");
    }
}
