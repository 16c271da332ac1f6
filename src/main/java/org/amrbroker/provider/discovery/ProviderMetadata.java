package org.amrbroker.provider.discovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.oauth.Scopes;
import org.amrbroker.provider.Routes;
import org.amrbroker.web.Site;

/** The protocol's part of the discovery document. It lists exactly what works. */
final class ProviderMetadata {
    private static final List<String> CONFIDENTIAL =
            List.of("client_secret_basic", "client_secret_post", "private_key_jwt");
    private static final List<String> OWN_CLAIMS = List.of(
            "iss",
            "sub",
            "aud",
            "exp",
            "iat",
            "sid",
            "txn",
            "auth_time",
            "acr",
            "acr_expires_at",
            "amr",
            Draft.AMR_DETAILS);

    private ProviderMetadata() {}

    static ObjectNode of(Site site, Rules rules) {
        ObjectNode json = Json.object()
                .put("issuer", site.issuer())
                .put("authorization_endpoint", site.url(Routes.AUTHORIZE))
                .put("pushed_authorization_request_endpoint", site.url(Routes.PUSH))
                .put("device_authorization_endpoint", site.url(Routes.DEVICE_AUTHORIZATION))
                .put("userinfo_endpoint", site.url(Routes.USERINFO))
                .put("end_session_endpoint", site.url(Routes.LOGOUT))
                .put("jwks_uri", site.url(Routes.JWKS))
                .put("claims_parameter_supported", true)
                .put("request_parameter_supported", true)
                .put("request_uri_parameter_supported", false)
                .put("require_signed_request_object", false)
                .put("require_pushed_authorization_requests", false)
                .put("authorization_response_iss_parameter_supported", true)
                .put("backchannel_logout_supported", true)
                .put("backchannel_logout_session_supported", true);
        List<String> withPublic =
                Stream.concat(CONFIDENTIAL.stream(), Stream.of("none")).toList();
        authenticated(json, "token", site.url(Routes.TOKEN), withPublic);
        authenticated(json, "revocation", site.url(Routes.REVOKE), withPublic);
        authenticated(json, "introspection", site.url(Routes.INTROSPECT), CONFIDENTIAL);
        supported(
                json,
                "scopes",
                Stream.concat(
                                Scopes.SUPPORTED.stream(),
                                rules.enabledClients().stream()
                                        .flatMap(client -> client.rights().scopes().stream())
                                        .distinct()
                                        .sorted())
                        .toList());
        supported(json, "response_types", List.of("code"));
        supported(json, "response_modes", List.of("query", "form_post"));
        supported(json, "grant_types", GrantType.WORDS);
        supported(json, "dpop_signing_alg_values", UnverifiedToken.ALGORITHMS);
        supported(json, "subject_types", List.of("public", "pairwise"));
        supported(json, "code_challenge_methods", List.of(Pkce.METHOD));
        supported(
                json,
                "prompt_values",
                Arrays.stream(Prompt.values()).map(Prompt::word).toList());
        supported(
                json,
                "id_token_signing_alg_values",
                Arrays.stream(SigningAlgorithm.values()).map(Enum::name).toList());
        supported(json, "request_object_signing_alg_values", UnverifiedToken.ALGORITHMS);
        supported(json, "acr_values", rules.acrNames());
        supported(json, "claim_types", List.of("normal", "aggregated"));
        supported(json, "claims", claims(rules));
        return json;
    }

    static void supported(ObjectNode json, String what, Collection<String> values) {
        json.set(what + "_supported", Json.array(values));
    }

    private static void authenticated(ObjectNode json, String endpoint, String url, List<String> methods) {
        json.put(endpoint + "_endpoint", url);
        supported(json, endpoint + "_endpoint_auth_methods", methods);
        supported(json, endpoint + "_endpoint_auth_signing_alg_values", UnverifiedToken.ALGORITHMS);
    }

    private static List<String> claims(Rules rules) {
        List<String> claims = new ArrayList<>(OWN_CLAIMS);
        claims.addAll(ProfileClaims.ALL);
        rules.enabledIssuers().stream()
                .filter(Issuer::givesIdentity)
                .flatMap(issuer -> issuer.people().claims().keySet().stream())
                .filter(name -> !ProfileClaims.ALL.contains(name))
                .distinct()
                .forEach(claims::add);
        if (!rules.publishedClaims().trustFrameworks().isEmpty()) {
            claims.add(VerifiedSet.CLAIM);
        }
        return claims;
    }
}
