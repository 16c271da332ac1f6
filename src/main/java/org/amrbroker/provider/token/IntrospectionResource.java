package org.amrbroker.provider.token;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_CLIENT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.grant.AccessTokens;
import org.amrbroker.grant.RefreshTokens;
import org.amrbroker.grant.TokenClaims;
import org.amrbroker.provider.ClientAuthentication;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** RFC 7662. A client learns of its own tokens, and of the access tokens of the clients in its {@code introspects}. */
@Path(Routes.INTROSPECT)
public final class IntrospectionResource {
    private final ClientAuthentication authentication;
    private final Registry registry;
    private final AccessTokens accessTokens;
    private final RefreshTokens refreshTokens;
    private final TokenClaims claims;

    IntrospectionResource(
            ClientAuthentication authentication,
            Registry registry,
            AccessTokens accessTokens,
            RefreshTokens refreshTokens,
            TokenClaims claims) {
        this.authentication = authentication;
        this.registry = registry;
        this.accessTokens = accessTokens;
        this.refreshTokens = refreshTokens;
        this.claims = claims;
    }

    @POST
    @Blocking
    public Uni<Response> introspect(HttpServerRequest request, String body) {
        return authentication.of(request, Parameters.ofForm(request, body)).map(caller -> {
            if (caller.client().isPublic()) {
                throw INVALID_CLIENT.because("a public client cannot introspect");
            }
            String token = caller.require("token");
            Optional<ObjectNode> found =
                    ofAccessToken(caller.client(), token).or(() -> ofRefreshToken(caller.client(), token));
            return Replies.json(
                            200, Json.object().put("active", found.isPresent()).setAll(found.orElseGet(Json::object)))
                    .build();
        });
    }

    private Optional<ObjectNode> ofAccessToken(Client asker, String token) {
        return accessTokens
                .find(token)
                .flatMap(access -> registry.rules()
                        .client(access.grant().clientId())
                        .filter(holder -> holder.id().equals(asker.id())
                                || asker.tokens().introspects().contains(holder.id()))
                        .map(holder -> claims.ofAccessToken(access, holder).put("token_type", "Bearer")));
    }

    private Optional<ObjectNode> ofRefreshToken(Client asker, String token) {
        return refreshTokens
                .find(token)
                .filter(used -> used.grant().clientId().equals(asker.id())).map(used -> claims.ofRefreshToken(used, asker));
    }
}
