package org.amrbroker.demo.issuer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.token.BearerAccessToken;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.OIDCError;
import com.nimbusds.openid.connect.sdk.Prompt;
import io.quarkus.arc.profile.IfBuildProfile;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.DemoPages;
import org.amrbroker.demo.DemoRules;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;

/** The endpoints of the demo's OpenID Providers. */
@Path("/demo/op/{id}")
@Produces(MediaType.APPLICATION_JSON)
@IfBuildProfile("dev")
public class ProviderResource {
    private static final String FAILED = "failed";

    private final Map<String, Provider> providers = new HashMap<>();

    ProviderResource(DemoRules rules, Site site) {
        Map.of(
                        "password",
                        new PasswordCheck(),
                        "code",
                        new CodeCheck(),
                        "wallet",
                        new WalletCheck(),
                        "key",
                        new KeyCheck())
                .forEach((id, check) -> providers.put(
                        id, new Provider(rules.issuer(id), URI.create(site.url("/callback/" + id)), check)));
    }

    @GET
    @Path(".well-known/openid-configuration")
    public String metadata(@RestPath String id) {
        return provider(id).metadata().toString();
    }

    @GET
    @Path("jwks")
    public String jwks(@RestPath String id) {
        return provider(id).jwks();
    }

    @GET
    @Path("authorize")
    @Produces(MediaType.TEXT_HTML)
    public Response ask(@RestPath String id, HttpServerRequest http) {
        Provider provider = provider(id);
        AuthorizationRequest request = provider.read(http.query());
        if (request.getPrompt() != null && request.getPrompt().contains(Prompt.Type.NONE)) {
            return Response.seeOther(provider.refuse(request, OIDCError.LOGIN_REQUIRED))
                    .build();
        }
        return DemoPages.page(provider.page(http.getParam(FAILED) != null));
    }

    /** The form posts to its own address, so the request is still in the query and nothing is kept meanwhile. */
    @POST
    @Path("authorize")
    @Produces(MediaType.TEXT_HTML)
    public Response answer(
            @RestPath String id,
            HttpServerRequest http,
            @RestForm @DefaultValue("") String secret,
            @RestForm boolean cancel) {
        Provider provider = provider(id);
        AuthorizationRequest request = provider.read(http.query());
        Optional<URI> next = cancel
                ? Optional.of(provider.refuse(request, OAuth2Error.ACCESS_DENIED))
                : provider.authenticate(request, secret);
        // A wrong answer is a redirect too, so that Back finds no form to send again.
        return next.map(uri -> Response.seeOther(uri).build())
                .orElseGet(() -> Replies.redirect(
                        "?" + http.query() + (http.getParam(FAILED) == null ? "&" + FAILED + "=true" : "")));
    }

    @POST
    @Path("token")
    public Response token(@RestPath String id, @RestHeader @DefaultValue("") String authorization, String form) {
        Provider provider = provider(id);
        try {
            if (authorization.isEmpty() || !provider.knows(ClientSecretBasic.parse(authorization))) {
                return refusal(OAuth2Error.INVALID_CLIENT);
            }
            return provider.redeem(AuthorizationCodeGrant.parse(URLUtils.parseParameters(form)))
                    .map(ProviderResource::tokens)
                    .orElseGet(() -> refusal(OAuth2Error.INVALID_GRANT));
        } catch (ParseException | IllegalArgumentException e) {
            return refusal(OAuth2Error.INVALID_REQUEST);
        }
    }

    private Provider provider(String id) {
        return Optional.ofNullable(providers.get(id)).orElseThrow(NotFoundException::new);
    }

    /** OAuth demands an access token, though nothing here takes one. */
    private static Response tokens(String idToken) {
        ObjectNode body = Json.object()
                .put("id_token", idToken)
                .put("access_token", new BearerAccessToken().getValue())
                .put("token_type", "Bearer");
        return Response.ok(body.toString()).header("Cache-Control", "no-store").build();
    }

    private static Response refusal(ErrorObject error) {
        return Response.status(error.getHTTPStatusCode())
                .entity(error.toJSONObject().toString())
                .build();
    }
}
