package org.amrbroker.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.token.BearerAccessToken;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DpopIT {
    @AutoClose
    final World world = new World();

    final Client client = world.client(world.identity("pwd"))
            .configure("{grant_types: ['authorization_code', 'refresh_token', 'client_credentials']}");
    final Signer key = Signer.elliptic();
    final Nimbus holder = Nimbus.of(client).proving(key);
    final Nimbus thief = holder.proving(Signer.elliptic());

    @Test
    void aTokenIsBoundToTheKeyOfItsProof() throws Exception {
        client.configure("{access_token_format: 'jwt'}");
        var token = holder.token(Nimbus.codeOf(client.signIn(Ask.NOTHING)))
                .toSuccessResponse()
                .getTokens()
                .getDPoPAccessToken();

        assertThat(SignedJWT.parse(token.getValue()).getJWTClaimsSet().getJSONObjectClaim("cnf"))
                .containsEntry("jkt", Nimbus.thumbprintOf(key));
        assertThat(client.introspect(token.getValue()).at("/cnf/jkt").asText()).isEqualTo(Nimbus.thumbprintOf(key));
        assertThat(holder.userInfo(token).getStatusCode()).isEqualTo(200);
        assertThat(thief.userInfo(token).getWWWAuthenticate()).startsWith("DPoP error=\"invalid_token\"");
        assertThat(holder.proving(null).userInfo(token).getWWWAuthenticate()).contains("invalid_dpop_proof");
        assertThat(holder.userInfo(new BearerAccessToken(token.getValue())).getStatusCode())
                .isEqualTo(401);
    }

    @Test
    void aCodeIsBoundByDpopJkt() {
        Ask bound = Ask.param("dpop_jkt", Nimbus.thumbprintOf(key));

        assertThat(Stream.of(thief, holder.proving(null), holder)
                        .map(caller -> caller.outcome(Nimbus.codeOf(client.signIn(bound)))))
                .containsExactly("invalid_grant", "invalid_grant", "DPoP");
    }

    @Test
    void aPublicClientsRefreshTokenIsBoundToo() {
        client.configure(
                "{token_endpoint_auth_method: 'none', client_secret: null, grant_types: ['authorization_code', 'refresh_token']}");
        Nimbus app = new Nimbus(client, null, key);
        var refresh = new RefreshTokenGrant(app.token(Nimbus.codeOf(client.signIn(Ask.NOTHING)))
                .toSuccessResponse()
                .getTokens()
                .getRefreshToken());

        assertThat(Stream.of(app.proving(Signer.elliptic()), app.proving(null), app)
                        .map(caller -> caller.outcome(refresh)))
                .containsExactly("invalid_grant", "invalid_grant", "DPoP");
    }

    @Test
    void aClientCanBeMadeToUseIt() {
        assertThat(holder.proving(null).outcome(new ClientCredentialsGrant())).isEqualTo("Bearer");
        client.configure("{dpop_bound_access_tokens: true}");

        assertThat(holder.proving(null).outcome(new ClientCredentialsGrant())).isEqualTo("invalid_dpop_proof");
        assertThat(holder.outcome(new ClientCredentialsGrant())).isEqualTo("DPoP");
    }

    @Test
    void aFaultyProofIsRefusedAndNeverTakenForNone() {
        List<String> faulty = List.of(
                "",
                "a.b.c",
                proof("JWT", key, "{}"),
                proof("dpop+jwt", Signer.elliptic(), "{}"),
                proof("dpop+jwt", key, "{htm: 'GET'}"),
                proof("dpop+jwt", key, "{htu: 'https://other.example/token'}"),
                proof("dpop+jwt", key, "{jti: null}"),
                proof("dpop+jwt", key, "{iat: null}"),
                proof("dpop+jwt", key, "{iat: " + Ago.seconds(120) + "}"),
                proof("dpop+jwt", key, "{iat: " + Ago.seconds(-120) + "}"));

        assertThat(faulty)
                .allSatisfy(proof ->
                        assertThat(ask(world.broker(), proof).error(400)).isEqualTo("invalid_dpop_proof"));
        assertThat(List.of(10, -10))
                .allSatisfy(age -> ask(world.broker(), proof("dpop+jwt", key, "{iat: " + Ago.seconds(age) + "}"))
                        .expect(200));
    }

    @Test
    void ofRacingUsesOfOneProofOnTwoReplicasOneWins() {
        Broker other = world.closeAfterwards(world.broker().replica().start());
        String proof = proof("dpop+jwt", key, "{}");

        assertThat(Together.map(
                        List.of(world.broker(), other, world.broker(), other, world.broker(), other),
                        replica -> ask(replica, proof).status()))
                .containsOnly(200, 400)
                .containsOnlyOnce(200);
    }

    private Reply ask(Broker replica, String proof) {
        return Http.send(
                "POST",
                replica.route(client.endpoint("token_endpoint")),
                "grant_type=client_credentials",
                "Content-Type",
                Http.FORM,
                "Authorization",
                new ClientSecretBasic(new ClientID(client.id()), new Secret(client.secret()))
                        .toHTTPAuthorizationHeader(),
                "DPoP",
                proof);
    }

    /** One that names {@link #key}, whoever signs it. */
    private String proof(String type, Signer signer, String changes) {
        ObjectNode usual = Json.object("{htm: 'POST'}")
                .put("htu", client.endpoint("token_endpoint").toString())
                .put("jti", UUID.randomUUID().toString())
                .put("iat", Ago.seconds(0));
        var proof = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.ES256)
                        .type(new JOSEObjectType(type))
                        .jwk(key.key().toPublicJWK())
                        .build(),
                new Payload(Json.patch(usual, Json.json(changes)).toString()));
        Unchecked.run(() -> proof.sign(new ECDSASigner(signer.key().toECKey())));
        return proof.serialize();
    }
}
