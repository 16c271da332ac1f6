package org.amrbroker.provider.token;

import static org.amrbroker.oauth.OAuthError.Code.TEMPORARILY_UNAVAILABLE;
import static org.amrbroker.oauth.OAuthError.Code.UNSUPPORTED_GRANT_TYPE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.AccessTokens;
import org.amrbroker.grant.Codes;
import org.amrbroker.grant.RefreshTokens;
import org.amrbroker.grant.TokenClaims;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.oauth.Scopes;
import org.amrbroker.provider.ClientAuthentication;
import org.amrbroker.provider.Routes;
import org.amrbroker.recheck.Rechecks;
import org.amrbroker.web.DirectRoutes;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** Core 3.1.3 and 12. */
@Singleton
final class TokenResource {
    private final ClientAuthentication authentication;
    private final Codes codes;
    private final RefreshTokens refreshTokens;
    private final AccessTokens accessTokens;
    private final TokenClaims claims;
    private final SigningKeys keys;
    private final Rechecks rechecks;

    TokenResource(
            ClientAuthentication authentication,
            Codes codes,
            RefreshTokens refreshTokens,
            AccessTokens accessTokens,
            TokenClaims claims,
            SigningKeys keys,
            Rechecks rechecks) {
        this.rechecks = rechecks;
        this.authentication = authentication;
        this.codes = codes;
        this.refreshTokens = refreshTokens;
        this.accessTokens = accessTokens;
        this.claims = claims;
        this.keys = keys;
    }

    void route(@Observes StartupEvent start, DirectRoutes routes) {
        routes.serve(Routes.TOKEN, List.of(HttpMethod.POST), this::token);
    }

    private Uni<Response> token(RoutingContext context) {
        return authentication
                .of(context.request(), Parameters.of(context))
                .chain(caller -> redeem(caller).map(access -> tokens(access, caller.client())));
    }

    private Uni<Access> redeem(ClientAuthentication.Caller caller) {
        Parameters form = caller.form();
        return switch (caller.require("grant_type")) {
            case "authorization_code" ->
                Uni.createFrom()
                        .item(codes.redeem(
                                caller.client(),
                                caller.require("code"),
                                form.get("redirect_uri"),
                                form.get("code_verifier")));
            case "refresh_token" ->
                refresh(caller.client(), caller.require("refresh_token"), Scopes.known(form.get("scope")));
            default -> throw UNSUPPORTED_GRANT_TYPE.because("grant_type must be authorization_code or refresh_token");
        };
    }

    private Uni<Access> refresh(Client client, String token, List<String> scopes) {
        return rechecks.ofRefreshToken(client, token).map(answered -> {
            if (!answered) {
                throw TEMPORARILY_UNAVAILABLE.because("the identity issuer must be asked first, and does not answer");
            }
            return refreshTokens.redeem(client, token, scopes);
        });
    }

    private Response tokens(Access access, Client client) {
        ObjectNode tokens = Json.object()
                .put("access_token", accessTokens.write(access, client))
                .put("token_type", "Bearer")
                .put(
                        "expires_in",
                        Duration.between(access.issued(), access.expires()).toSeconds())
                .put("scope", String.join(" ", access.scopes()))
                .put("id_token", keys.sign(client.tokens().algorithm(), "JWT", claims.ofIdToken(access, client)));
        refreshTokens.write(access).ifPresent(token -> tokens.put("refresh_token", token));
        return Replies.json(200, tokens).header("Pragma", "no-cache").build();
    }
}
