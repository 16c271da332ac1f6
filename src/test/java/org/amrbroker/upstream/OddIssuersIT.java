package org.amrbroker.upstream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSAEncrypter;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.util.Base64URL;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.BrokerKeys;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Call;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Providers that bend the specifications, or insist on more of them. */
class OddIssuersIT {
    @AutoClose
    final World world = new World();

    final Upstream issuer = world.identity("pwd");
    final Client client = world.client(issuer);
    final ObjectNode key = (ObjectNode) Signer.jwks(Signer.USUAL).at("/keys/0");

    @ParameterizedTest
    @CsvSource({
        "gzip, 1000000, code",
        "deflate, 0, code",
        "identity, 0, code",
        "gzip, 50000000, temporarily_unavailable",
        "br, 0, temporarily_unavailable"
    })
    void aCompressedReplyWithAByteOrderMarkIsReadUpToTheLimit(String encoding, int padding, String outcome)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream packing = encoding.equals("gzip")
                ? new GZIPOutputStream(bytes)
                : encoding.equals("deflate") ? new DeflaterOutputStream(bytes) : bytes) {
            packing.write(("\uFEFF" + Signer.jwks(Signer.USUAL) + " ".repeat(padding)).getBytes(UTF_8));
        }
        issuer.breaks(Upstream.JWKS, exchange -> {
            exchange.getResponseHeaders().set("Content-Encoding", encoding);
            exchange.sendResponseHeaders(201, bytes.size());
            bytes.writeTo(exchange.getResponseBody());
        });

        assertThat(outcome()).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({"3, code", "4, temporarily_unavailable"})
    void aDocumentIsFollowedThroughThreeRedirectsWithinItsOrigin(int redirects, String outcome) {
        issuer.server()
                .on(
                        "moved",
                        call -> Integer.parseInt(call.get("n")) < redirects
                                ? Answer.redirect(307, "?n=" + (Integer.parseInt(call.get("n")) + 1))
                                : Answer.json(200, Signer.jwks(Signer.USUAL)));
        issuer.breaks(Upstream.JWKS, Answer.redirect(301, "/moved?n=1"));

        assertThat(outcome()).isEqualTo(outcome);
    }

    @Test
    void aConnectionThatClosesAsItIsUsedCostsNoHop() {
        Set<Object> used = ConcurrentHashMap.newKeySet();
        issuer.server()
                .on(
                        "front",
                        call -> exchange -> (used.add(exchange.getRemoteAddress()) && call.header("Connection") != null
                                        ? issuer.server()
                                                .answer(new Call(
                                                        "POST", URI.create("/token"), call.headers(), call.body()))
                                        : Answer.hangUp())
                                .send(exchange));
        issuer.answers(Upstream.DISCOVERY, "{token_endpoint: '%s/front'}".formatted(issuer.iss()));

        assertThat(outcome()).isEqualTo("code");
        assertThat(issuer.server().calls("front")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {x5c: ['broken'], key_ops: ['verify']}          | code          | 1 key(s)
            {issuer: 'https://login.example/{tenantid}/v2'} | code          | 1 key(s)
            {issuer: 'https://login.example/other/v2'}      | access_denied | another tenant
            {key_ops: ['sign']}                             | access_denied | key_ops
            {use: 'enc'}                                    | access_denied | use is not sig
            """)
    void onlyAKeyThatIsForVerifyingThisIssuerDoes(String members, String outcome, String finding) {
        issuer.answers(
                Upstream.JWKS, "{keys: [{kty: 'unheard-of'}, %s]}".formatted(Json.patch(key, Json.json(members))));

        assertThat(outcome()).isEqualTo(outcome);
        assertThat(check().path(outcome.equals("code") ? "works" : "problems").toString())
                .contains(finding);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EdDSA", "Ed25519"})
    void ed25519WorksUnderBothItsNames(String algorithm) throws Exception {
        KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        byte[] encoded = pair.getPublic().getEncoded();
        issuer.answers(
                Upstream.JWKS,
                "{keys: [{kty: 'OKP', crv: 'Ed25519', alg: 'EdDSA', x: '%s'}]}"
                        .formatted(Base64URL.encode(Arrays.copyOfRange(encoded, encoded.length - 32, encoded.length))));
        issuer.signs(claims -> Unchecked.get(() -> {
            String text =
                    Base64URL.encode("{\"alg\":\"" + algorithm + "\"}") + "." + Base64URL.encode(claims.toString());
            Signature signature = Signature.getInstance("Ed25519");
            signature.initSign(pair.getPrivate());
            signature.update(text.getBytes(UTF_8));
            return text + "." + Base64URL.encode(signature.sign());
        }));

        assertThat(outcome()).isEqualTo("code");
    }

    @Test
    void givenEndpointsReplaceDiscovery() {
        issuer.configure("{endpoints: {authorization: '%1$s/authorize', token: '%1$s/token', jwks: '%1$s/jwks'}}"
                .formatted(issuer.iss()));

        assertThat(outcome()).isEqualTo("code");
        assertThat(issuer.calls(Upstream.DISCOVERY)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {endpoints: {token: 'https://other.example/token'}, client_secret: null}  | client_secret
            {discovery_url: 'https://other.example/metadata', client_secret: null}    | client_secret
            {endpoints: {jwks: 'http://inside/jwks'}}                                 | endpoints.jwks
            {allow_http: true, endpoints: {authorization: 'http://inside/authorize'}} | endpoints.authorization
            {pkce: false, nonce: false}                                               | nonce
            {clock_leeway: 301}                                                       | clock_leeway
            """)
    void noMemberWeakensACheckOrSendsAStoredSecretElsewhere(String members, String bad) {
        assertThat(world.admin()
                        .send("PUT", issuer.path(), Json.patch(issuer.body(), Json.json(members)))
                        .badMembers())
                .containsExactly(bad);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {trusted_audiences: ['project']}        | {aud: ['project', 'broker']}  | code
            {trusted_audiences: ['project']}        | {aud: ['stranger', 'broker']} | access_denied
            {trusted_audiences: ['project']}        | {aud: ['project']}            | access_denied
            {id_token_signed_response_alg: 'RS256'} | {}                            | code
            {id_token_signed_response_alg: 'PS256'} | {}                            | access_denied
            {nonce: false}                          | {nonce: null}                 | code
            {pkce: false}                           | {}                            | code
            {pkce: false}                           | {nonce: null}                 | access_denied
            {token_endpoint_auth_method: 'none'}    | {}                            | code
            """)
    void aMemberWidensTheCheckOnlyAsFarAsItSays(String members, String claims, String outcome) {
        issuer.configure(members).says(claims);

        assertThat(outcome()).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({"-100, 30, access_denied", "-100, 120, code", "100, 30, login_required", "100, 120, code"})
    void clockLeewayCoversAFastAndASlowClock(int behind, int leeway, String outcome) {
        issuer.configure("{clock_leeway: %d}".formatted(leeway))
                .says("{iat: %1$d, auth_time: %1$d}".formatted(Ago.seconds(behind)));

        assertThat(client.signIn(Ask.param("prompt", "login")).outcome()).isEqualTo(outcome);
    }

    @Test
    void theClientSecretVerifiesOnlyWhenItsAlgorithmIsNamed() {
        issuer.signs(claims -> Unchecked.get(() -> {
            JWSObject token = new JWSObject(new JWSHeader(JWSAlgorithm.HS256), new Payload(claims.toString()));
            token.sign(new MACSigner(issuer.body().path("client_secret").asText()));
            return token.serialize();
        }));
        assertThat(outcome()).isEqualTo("access_denied");

        issuer.configure("{id_token_signed_response_alg: 'HS256'}");
        assertThat(outcome()).isEqualTo("code");
    }

    @ParameterizedTest
    @CsvSource({
        "RSA-OAEP, true, code",
        "RSA-OAEP-256, true, code",
        "RSA-OAEP-256, false, access_denied",
        "RSA1_5, true, access_denied"
    })
    void aTokenThatIsSignedAndThenEncryptedIsRead(String algorithm, boolean signed, String outcome) {
        issuer.signs(claims -> encrypted(signed ? Signer.USUAL.sign("JWT", claims) : claims.toString(), algorithm));
        issuer.breaks(
                Upstream.USERINFO,
                Answer.of(
                        200,
                        "application/jwt",
                        encrypted(
                                Signer.USUAL.sign(
                                        "JWT", Json.object("{name: 'Demo'}").put("sub", issuer.subject())),
                                algorithm)));

        SignIn signIn = client.signIn(Ask.param("scope", "openid profile"));

        assertThat(signIn.outcome()).isEqualTo(outcome);
        if (outcome.equals("code")) {
            assertThat(signIn.tokens().userInfo().path("name").asText()).isEqualTo("Demo");
        }
    }

    @Test
    void aSignedRequestIsPushedWhereThatIsRequired() {
        issuer.answers(
                Upstream.DISCOVERY,
                "{require_pushed_authorization_requests: true, require_signed_request_object: true, pushed_authorization_request_endpoint: '%s/par'}"
                        .formatted(issuer.iss()));
        assertThat(check().path("problems").toString()).contains("signed_request");
        issuer.configure("{signed_request: true, token_endpoint_auth_method: 'private_key_jwt'}");
        issuer.server().on("par", call -> Answer.json(201, Json.json("{request_uri: 'urn:pushed'}")));

        SignIn signIn = client.begin(new Browser(), Ask.param("max_age", 60)).until(issuer.iss());

        assertThat(signIn.tab().next().parameters())
                .isEqualTo(Map.of("client_id", "broker", "request_uri", "urn:pushed"));
        Call pushed = issuer.calls("par").get(0);
        BrokerKeys keys = BrokerKeys.of(world.broker());
        JsonNode request = keys.verify(pushed.get("request"));
        assertThat(request.path("max_age").intValue()).isEqualTo(60);
        assertThat(Stream.of(request, keys.verify(pushed.get("client_assertion")))
                        .map(each -> each.path("aud").asText()))
                .containsOnly(issuer.iss());
    }

    @Test
    void theTokenEndpointsOwnWordsAreRecordedWithoutTheSecret() {
        String secret = issuer.body().path("client_secret").asText();
        issuer.breaks(
                Upstream.TOKEN,
                Answer.json(
                        401,
                        Json.json("{error: 'invalid_client', error_description: '%s has expired'}".formatted(secret))));

        assertThat(client.signIn(Ask.NOTHING)
                        .newestAudit()
                        .at("/hops/0/dropped")
                        .toString())
                .contains("invalid_client", "has expired")
                .doesNotContain(secret);
    }

    private String encrypted(String text, String algorithm) {
        return Unchecked.get(() -> {
            JWK own = BrokerKeys.of(world.broker()).set().getKeys().stream()
                    .filter(each -> KeyUse.ENCRYPTION.equals(each.getKeyUse()))
                    .findFirst()
                    .orElseThrow();
            JWEObject token = new JWEObject(
                    new JWEHeader(JWEAlgorithm.parse(algorithm), EncryptionMethod.A256GCM), new Payload(text));
            token.encrypt(new RSAEncrypter(own.toRSAKey()));
            return token.serialize();
        });
    }

    private String outcome() {
        return client.signIn(Ask.NOTHING).outcome();
    }

    private JsonNode check() {
        return world.admin().post(issuer.path() + "/check", "{}");
    }
}
