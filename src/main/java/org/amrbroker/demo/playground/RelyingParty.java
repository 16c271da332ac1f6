package org.amrbroker.demo.playground;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationResponse;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenIntrospectionRequest;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.token.BearerAccessToken;
import com.nimbusds.oauth2.sdk.util.JSONObjectUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.BrokerApi;
import org.amrbroker.demo.DemoFault;
import org.amrbroker.demo.DemoRules;
import org.jspecify.annotations.Nullable;

/** An ordinary OpenID Connect client, built on a library that knows nothing of the broker. */
@Singleton
final class RelyingParty {
    static final String CLIENT_ID = "playground";

    private final BrokerApi broker;
    private final DemoRules rules;
    private final URI redirectUri;

    RelyingParty(BrokerApi broker, DemoRules rules) {
        this.broker = broker;
        this.rules = rules;
        redirectUri = URI.create(
                rules.all("clients").path(CLIENT_ID).at("/redirect_uris/0").asText());
    }

    URI authorizationUri(Attempt attempt) {
        AuthenticationRequest.Builder request = new AuthenticationRequest.Builder(
                        ResponseType.CODE,
                        new Scope("openid", "profile"),
                        clientOf(attempt).getClientID(),
                        redirectUri)
                .endpointURI(broker.metadata().getAuthorizationEndpointURI())
                .state(attempt.state())
                .nonce(attempt.nonce())
                .codeChallenge(attempt.verifier(), CodeChallengeMethod.S256)
                .prompt(attempt.wish().fresh() ? new Prompt(Prompt.Type.LOGIN) : null);
        attempt.wish().parameters().forEach(request::customParameter);
        return request.build().toURI();
    }

    Outcome finish(Attempt attempt, @Nullable String query) {
        OIDCProviderMetadata metadata = broker.metadata();
        try {
            AuthorizationResponse response = AuthorizationResponse.parse(URI.create(redirectUri + "?" + query));
            // RFC 9207
            if (!metadata.getIssuer().equals(response.getIssuer())) {
                throw DemoFault.badRequest("The answer's iss is not the broker's.");
            }
            if (!response.indicatesSuccess()) {
                ErrorObject error = response.toErrorResponse().getErrorObject();
                return new Outcome.Refused(error.getCode(), requireNonNullElse(error.getDescription(), ""));
            }
            AuthorizationCode code = response.toSuccessResponse().getAuthorizationCode();
            if (code == null) {
                throw DemoFault.badRequest("The answer has neither a code nor an error.");
            }
            return verify(metadata, attempt, redeem(metadata, attempt, code));
        } catch (ParseException | BadJOSEException | JOSEException e) {
            throw DemoFault.fromBroker("The broker's answer did not pass the client's checks", e);
        }
    }

    /** What an API learns when it introspects the attempt's access token with these {@code acr_values}. */
    ObjectNode verdict(Attempt attempt, String accessToken, String acrValues) {
        TokenIntrospectionRequest request = new TokenIntrospectionRequest(
                broker.metadata().getIntrospectionEndpointURI(),
                clientOf(attempt),
                new BearerAccessToken(accessToken),
                Map.of("acr_values", List.of(acrValues)));
        return BrokerApi.json(BrokerApi.send(request.toHTTPRequest()));
    }

    private OIDCTokens redeem(OIDCProviderMetadata metadata, Attempt attempt, AuthorizationCode code)
            throws ParseException {
        AuthorizationCodeGrant grant = new AuthorizationCodeGrant(code, redirectUri, attempt.verifier());
        TokenRequest request =
                new TokenRequest.Builder(metadata.getTokenEndpointURI(), clientOf(attempt), grant).build();
        String reply = BrokerApi.json(BrokerApi.send(request.toHTTPRequest())).toString();
        return OIDCTokenResponse.parse(JSONObjectUtils.parse(reply)).getOIDCTokens();
    }

    // OpenID Connect Core 3.1.3.7 and 5.3.2
    private Outcome verify(OIDCProviderMetadata metadata, Attempt attempt, OIDCTokens tokens)
            throws BadJOSEException, JOSEException {
        JWT idToken = tokens.getIDToken();
        String subject = new IDTokenValidator(
                        metadata.getIssuer(), clientOf(attempt).getClientID(), JWSAlgorithm.RS256, broker.keys())
                .validate(idToken, attempt.nonce())
                .getSubject()
                .getValue();
        ObjectNode userInfo = BrokerApi.json(BrokerApi.send(
                new UserInfoRequest(metadata.getUserInfoEndpointURI(), tokens.getAccessToken()).toHTTPRequest()));
        if (!subject.equals(Json.text(userInfo, "sub"))) {
            throw DemoFault.fromBroker("UserInfo is about someone else than the ID Token.");
        }
        ObjectNode claims =
                Json.parseObject(idToken.getParsedParts()[1].decodeToString()).orElseThrow();
        return new Outcome.Verified(
                JWSAlgorithm.RS256.getName(),
                idToken.getParsedString(),
                claims,
                userInfo,
                tokens.getAccessToken().getValue());
    }

    private ClientSecretBasic clientOf(Attempt attempt) {
        String id = attempt.wish().clientId();
        String secret = Optional.ofNullable(Json.text(rules.all("clients").path(id), "client_secret"))
                .orElseThrow(() -> DemoFault.badRequest("The demo has no such client."));
        return new ClientSecretBasic(new ClientID(id), new Secret(secret));
    }
}
