package org.amrbroker.provider.token;

import static java.util.stream.Collectors.toMap;
import static org.amrbroker.oauth.OAuthError.Code.UNSUPPORTED_GRANT_TYPE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.AccessTokens;
import org.amrbroker.grant.RefreshTokens;
import org.amrbroker.grant.TokenClaims;
import org.amrbroker.grant.TokenRequest;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.provider.ClientAuthentication;
import org.amrbroker.provider.DpopProofs;
import org.amrbroker.provider.Routes;
import org.amrbroker.web.DirectRoutes;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** Core 3.1.3 and 12. */
@Singleton
final class TokenResource {
    private final ClientAuthentication authentication;
    private final DpopProofs proofs;
    private final Map<String, GrantHandler> handlers;
    private final RefreshTokens refreshTokens;
    private final AccessTokens accessTokens;
    private final TokenClaims claims;
    private final SigningKeys keys;

    TokenResource(
            ClientAuthentication authentication,
            DpopProofs proofs,
            @All List<GrantHandler> handlers,
            RefreshTokens refreshTokens,
            AccessTokens accessTokens,
            TokenClaims claims,
            SigningKeys keys) {
        this.authentication = authentication;
        this.proofs = proofs;
        this.handlers =
                handlers.stream().collect(toMap(handler -> handler.type().word(), handler -> handler));
        this.refreshTokens = refreshTokens;
        this.accessTokens = accessTokens;
        this.claims = claims;
        this.keys = keys;
    }

    void route(@Observes StartupEvent start, DirectRoutes routes) {
        routes.serve(Routes.TOKEN, List.of(HttpMethod.POST), this::token);
    }

    private Uni<Response> token(RoutingContext context) {
        return authentication.of(context.request(), Parameters.of(context)).chain(caller -> {
            Client client = caller.client();
            GrantHandler handler = Optional.ofNullable(handlers.get(caller.require("grant_type")))
                    .orElseThrow(() -> UNSUPPORTED_GRANT_TYPE.because(
                            "grant_type must be one of " + String.join(", ", GrantType.WORDS)));
            String key =
                    proofs.keyOf(context.request(), Routes.TOKEN, client, null).orElse(null);
            if (key == null && client.rights().mustUseDpop()) {
                throw OAuthError.Code.INVALID_DPOP_PROOF.because("this client must send a DPoP proof");
            }
            return handler.redeem(new TokenRequest(client, caller.form(), key)).map(access -> tokens(access, client));
        });
    }

    private Response tokens(Access access, Client client) {
        ObjectNode tokens = Json.object()
                .put("access_token", accessTokens.write(access, client))
                .put("token_type", access.tokenType())
                .put(
                        "expires_in",
                        Duration.between(access.issued(), access.expires()).toSeconds())
                .put("scope", String.join(" ", access.scopes()));
        if (access.grant().isOpenId()) {
            tokens.put("id_token", keys.sign(client.tokens().algorithm(), "JWT", claims.ofIdToken(access, client)));
        }
        refreshTokens.write(access, client).ifPresent(token -> tokens.put("refresh_token", token));
        return Replies.json(200, tokens).header("Pragma", "no-cache").build();
    }
}
