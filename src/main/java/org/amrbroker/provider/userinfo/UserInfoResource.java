package org.amrbroker.provider.userinfo;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.AccessTokens;
import org.amrbroker.grant.TokenClaims;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.Scopes;
import org.amrbroker.provider.DpopProofs;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Bearer;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** Core 5.3, with the errors of RFC 6750 3 and RFC 9449 7.1. */
@Path(Routes.USERINFO)
public final class UserInfoResource {
    private static final String DPOP = "DPoP";

    private final AccessTokens accessTokens;
    private final TokenClaims claims;
    private final Registry registry;
    private final DpopProofs proofs;

    UserInfoResource(AccessTokens accessTokens, TokenClaims claims, Registry registry, DpopProofs proofs) {
        this.accessTokens = accessTokens;
        this.claims = claims;
        this.registry = registry;
        this.proofs = proofs;
    }

    @GET
    public Response byGet(HttpServerRequest request) {
        return answer(inHeader(request), request);
    }

    @POST
    public Response byPost(HttpServerRequest request, String body) {
        Optional<String> inHeader = inHeader(request);
        Parameters form = Parameters.ofForm(request, body);
        if (form.toMap().containsKey("access_token")
                && (inHeader.isPresent() || form.fault().isPresent())) {
            return refusal(request, 400, "invalid_request", "the access token must be sent once");
        }
        return answer(inHeader.or(() -> form.find("access_token")), request);
    }

    private Response answer(Optional<String> token, HttpServerRequest request) {
        if (token.isEmpty()) {
            return Replies.uncached(401)
                    .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
                    .build();
        }
        Access access = accessTokens.find(token.get()).orElse(null);
        Client client = access == null
                ? null
                : registry.rules().client(access.grant().clientId()).orElse(null);
        if (access == null || client == null) {
            return refusal(request, 401, "invalid_token", "the access token is unknown, expired or revoked");
        }
        if (!access.tokenType().equals(schemeOf(request))) {
            return refusal(
                    request,
                    401,
                    "invalid_token",
                    "the access token must be sent with the scheme " + access.tokenType());
        }
        try {
            if (access.boundKey() != null
                    && !access.boundKey()
                            .equals(proofs.keyOf(request, Routes.USERINFO, client, token.get())
                                    .orElseThrow(() -> OAuthError.Code.INVALID_DPOP_PROOF.because(
                                            "the request has no DPoP proof")))) {
                return refusal(request, 401, "invalid_token", "the access token is bound to another key");
            }
        } catch (OAuthError faulty) {
            return refusal(request, 401, faulty.error(), faulty.description());
        }
        return access.scopes().contains(Scopes.OPENID)
                ? Replies.json(200, claims.ofUserInfo(access, client)).build()
                : refusal(request, 403, "insufficient_scope", "the access token lacks the scope openid");
    }

    private static Optional<String> inHeader(HttpServerRequest request) {
        return Bearer.in(request, schemeOf(request));
    }

    private static String schemeOf(HttpServerRequest request) {
        return Bearer.in(request, DPOP).isPresent() ? DPOP : "Bearer";
    }

    private static Response refusal(HttpServerRequest request, int status, String error, String description) {
        return Replies.json(status, Json.object().put("error", error).put("error_description", description))
                .header(
                        HttpHeaders.WWW_AUTHENTICATE,
                        schemeOf(request) + " error=\"" + error + "\", error_description=\"" + description + "\"")
                .build();
    }
}
