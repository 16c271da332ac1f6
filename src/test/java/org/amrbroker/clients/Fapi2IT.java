package org.amrbroker.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.PushedAuthorizationRequest;
import com.nimbusds.oauth2.sdk.PushedAuthorizationResponse;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.BrokerKeys;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Fapi2IT {
    @AutoClose
    final World world = new World();

    final Signer key = Signer.USUAL.using(JWSAlgorithm.PS256);
    final Client client = world.client(world.identity("pwd"))
            .configure(
                    "{profile: 'fapi2', client_secret: null, jwks: %s, grant_types: ['authorization_code', 'refresh_token', 'client_credentials']}"
                            .formatted(Signer.jwks(key)));
    final Nimbus bank = asserting(key, "{}");

    @Test
    void aSignInIsPushedBoundAndSignedWithPs256() throws Exception {
        String nonce = "n".repeat(64);
        SignIn signIn = pushed(Ask.param("nonce", nonce));
        var tokens = ((OIDCTokenResponse) bank.token(Nimbus.codeOf(signIn))).getOIDCTokens();

        new IDTokenValidator(
                        new Issuer(world.broker().issuer()),
                        new ClientID(client.id()),
                        JWSAlgorithm.PS256,
                        BrokerKeys.of(world.broker()).set())
                .validate(tokens.getIDToken(), new Nonce(nonce));
        assertThat(signIn.page().status()).isEqualTo(303);
        assertThat(bank.userInfo(tokens.getDPoPAccessToken()).getStatusCode()).isEqualTo(200);
        assertThat(bank.outcome(Nimbus.codeOf(signIn))).isEqualTo("invalid_grant");
        assertThat(bank.userInfo(tokens.getDPoPAccessToken()).getStatusCode()).isEqualTo(401);
    }

    @Test
    void aProofAtThePushBindsTheCode() {
        assertThat(bank.proving(Signer.elliptic()).outcome(Nimbus.codeOf(pushed(Ask.NOTHING))))
                .isEqualTo("invalid_grant");
        assertThat(errorOfPush(Ask.param("dpop_jkt", Nimbus.thumbprintOf(Signer.elliptic()))))
                .isEqualTo("invalid_dpop_proof");
    }

    @Test
    void aRequestMustBePushedWithPkceAndARedirectUri() {
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("invalid_request");
        assertThat(errorOfPush(Ask.param("code_challenge", null).with("code_challenge_method", null)))
                .isEqualTo("invalid_request");
        assertThat(errorOfPush(Ask.param("code_challenge_method", "plain"))).isEqualTo("invalid_request");
        assertThat(errorOfPush(Ask.param("redirect_uri", null))).isEqualTo("invalid_request");
    }

    @Test
    void everyTokenNeedsAProofWithAnAllowedAlgorithm() {
        assertThat(Stream.of(null, Signer.OTHER, Signer.OTHER.using(JWSAlgorithm.PS256))
                        .map(prover -> bank.proving(prover).outcome(new ClientCredentialsGrant())))
                .containsExactly("invalid_dpop_proof", "invalid_dpop_proof", "DPoP");
    }

    @Test
    void anAssertionNamesTheIssuerAloneAndIsNotRs256() {
        String issuer = world.broker().issuer();

        assertThat(List.of(
                        asserting(Signer.USUAL, "{}"),
                        asserting(key, "{aud: '" + issuer + "/token'}"),
                        asserting(key, "{aud: ['" + issuer + "', 'other']}"),
                        asserting(key, "{iat: " + Ago.seconds(-90) + "}")))
                .allSatisfy(caller ->
                        assertThat(caller.outcome(new ClientCredentialsGrant())).isEqualTo("invalid_client"));
        assertThat(asserting(key, "{iat: %1$d, nbf: %1$d}".formatted(Ago.seconds(-8)))
                        .outcome(new ClientCredentialsGrant()))
                .isEqualTo("DPoP");
    }

    @Test
    void aRefreshTokenDoesNotRotate() {
        var refresh = new RefreshTokenGrant(bank.token(Nimbus.codeOf(pushed(Ask.NOTHING)))
                .toSuccessResponse()
                .getTokens()
                .getRefreshToken());

        assertThat(bank.token(refresh).toSuccessResponse().getTokens().getRefreshToken())
                .isNull();
        assertThat(bank.proving(Signer.elliptic()).outcome(refresh)).isEqualTo("DPoP");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{token_endpoint_auth_method: 'client_secret_post'}",
                "{id_token_signed_response_alg: 'RS256'}",
                "{require_pushed_authorization_requests: false}",
                "{dpop_bound_access_tokens: false}",
                "{refresh_reuse_seconds: 5}"
            })
    void aMemberThatContradictsTheProfileIsRefused(String member) {
        assertThat(world.admin()
                        .send("PUT", client.path(), Json.patch(client.body(), Json.json(member)))
                        .badMembers())
                .isEqualTo(Json.names(Json.json(member)));
    }

    private Nimbus asserting(Signer signer, String changes) {
        return new Nimbus(
                client,
                () -> {
                    ObjectNode usual = Json.object("{}")
                            .put("iss", client.id())
                            .put("sub", client.id())
                            .put("aud", world.broker().issuer())
                            .put("exp", Ago.seconds(-200))
                            .put("jti", UUID.randomUUID().toString());
                    return new PrivateKeyJWT(Unchecked.get(
                            () -> SignedJWT.parse(signer.sign("JWT", Json.patch(usual, Json.json(changes))))));
                },
                Signer.elliptic());
    }

    private SignIn pushed(Ask ask) {
        SignIn signIn = client.begin(new Browser(), ask);
        var answer = push(signIn).toSuccessResponse();
        assertThat(answer.getLifetime()).isLessThan(600);
        return signIn.sending(Map.of(
                        "client_id",
                        client.id(),
                        "request_uri",
                        answer.getRequestURI().toString()))
                .follow();
    }

    private String errorOfPush(Ask ask) {
        return push(client.begin(new Browser(), ask))
                .toErrorResponse()
                .getErrorObject()
                .getCode();
    }

    private PushedAuthorizationResponse push(SignIn signIn) {
        return Unchecked.get(() -> PushedAuthorizationResponse.parse(bank.send(
                new PushedAuthorizationRequest(
                                client.endpoint("pushed_authorization_request_endpoint"),
                                bank.authentication().get(),
                                AuthorizationRequest.parse(Http.encode(signIn.request())))
                        .toHTTPRequest(),
                null)));
    }
}
