package org.amrbroker.provider.token;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_CLIENT;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.disclosure.Verdict;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.grant.AccessTokens;
import org.amrbroker.grant.Grant;
import org.amrbroker.grant.RefreshTokens;
import org.amrbroker.grant.TokenClaims;
import org.amrbroker.provider.ClientAuthentication;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/**
 * RFC 7662. A client learns of its own tokens, and of the access tokens of the clients in its {@code introspects}. With
 * {@code acr_values} it also gets a {@link Verdict}.
 */
@Path(Routes.INTROSPECT)
public final class IntrospectionResource {
    /** An active token: what it says, and whose it is. */
    private record Active(ObjectNode claims, Grant grant, Client holder) {}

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
            Rules rules = registry.rules();
            List<String> names = Text.words(caller.form().get("acr_values"));
            List<AcrClass> classes = names.stream()
                    .map(name -> rules.acrClass(name)
                            .orElseThrow(() -> INVALID_REQUEST.because(
                                    "acr_values has " + Text.excerpt(name) + ", which names no ACR class")))
                    .toList();
            Optional<Active> found =
                    ofAccessToken(caller.client(), token, rules).or(() -> ofRefreshToken(caller.client(), token));
            ObjectNode answer = Json.object().put("active", found.isPresent());
            found.map(Active::claims).ifPresent(answer::setAll);
            found.filter(active -> !classes.isEmpty())
                    .map(active -> Verdict.of(
                            active.grant().snapshot().counted(), classes, active.holder(), rules, Instant.now()))
                    .ifPresent(verdict -> add(verdict, names, answer));
            return Replies.json(200, answer).build();
        });
    }

    private Optional<Active> ofAccessToken(Client asker, String token, Rules rules) {
        return accessTokens
                .find(token)
                .flatMap(access -> rules.client(access.grant().clientId())
                        .filter(holder -> holder.id().equals(asker.id())
                                || asker.tokens().introspects().contains(holder.id()))
                        .map(holder -> new Active(
                                claims.ofAccessToken(access, holder).put("token_type", access.tokenType()),
                                access.grant(),
                                holder)));
    }

    private Optional<Active> ofRefreshToken(Client asker, String token) {
        return refreshTokens
                .find(token)
                .filter(used -> used.grant().clientId().equals(asker.id()))
                .map(used -> new Active(claims.ofRefreshToken(used, asker), used.grant(), asker));
    }

    /** The challenge is that of RFC 9470 3. */
    private static void add(Verdict verdict, List<String> names, ObjectNode answer) {
        answer.put("satisfied", verdict.satisfied());
        if (verdict.until() != null) {
            answer.put("satisfied_until", verdict.until());
        }
        if (!verdict.satisfied()) {
            answer.put(
                    "www_authenticate",
                    answer.path("token_type").asText("Bearer") + " error=\"insufficient_user_authentication\", "
                            + "error_description=\"A stronger or more recent authentication is required\", "
                            + "acr_values=\"" + String.join(" ", names).replaceAll("[\"\\\\]", "\\\\$0") + "\"");
        }
    }
}
