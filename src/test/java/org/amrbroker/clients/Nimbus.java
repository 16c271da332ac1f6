package org.amrbroker.clients;

import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.dpop.DefaultDPoPProofFactory;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Unchecked;

/** A client's direct calls, written and read by Nimbus. With a key, each carries a DPoP proof. */
record Nimbus(Client client, Supplier<ClientAuthentication> authentication, Signer key) {
    static Nimbus of(Client client) {
        return new Nimbus(
                client, () -> new ClientSecretBasic(new ClientID(client.id()), new Secret(client.secret())), null);
    }

    Nimbus proving(Signer other) {
        return new Nimbus(client, authentication, other);
    }

    TokenResponse token(AuthorizationGrant grant, String... scopes) {
        Scope scope = scopes.length == 0 ? null : new Scope(scopes);
        URI endpoint = client.endpoint("token_endpoint");
        TokenRequest request = authentication == null
                ? new TokenRequest(endpoint, new ClientID(client.id()), grant, scope)
                : new TokenRequest(endpoint, authentication.get(), grant, scope);
        return Unchecked.get(() -> OIDCTokenResponseParser.parse(send(request.toHTTPRequest(), null)));
    }

    /** The error of a token request, or else the type of its access token. */
    String outcome(AuthorizationGrant grant) {
        TokenResponse response = token(grant);
        return response.indicatesSuccess()
                ? response.toSuccessResponse()
                        .getTokens()
                        .getAccessToken()
                        .getType()
                        .getValue()
                : response.toErrorResponse().getErrorObject().getCode();
    }

    HTTPResponse userInfo(AccessToken token) {
        return send(new UserInfoRequest(client.endpoint("userinfo_endpoint"), token).toHTTPRequest(), token);
    }

    HTTPResponse send(HTTPRequest request, AccessToken presented) {
        return Unchecked.get(() -> {
            if (key != null) {
                request.setDPoP(new DefaultDPoPProofFactory(key.key(), key.algorithm())
                        .createDPoPJWT(request.getMethod().name(), request.getURI(), presented));
            }
            return request.send();
        });
    }

    static AuthorizationGrant codeOf(SignIn signIn) {
        Map<String, List<String>> form = new HashMap<>();
        signIn.tokenRequest().forEach((name, value) -> form.put(name, List.of(value)));
        return Unchecked.get(() -> AuthorizationGrant.parse(form));
    }

    static String thumbprintOf(Signer signer) {
        return Unchecked.get(() -> signer.key().computeThumbprint().toString());
    }
}
