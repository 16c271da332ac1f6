package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Reply;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/**
 * What the broker needs from an issuer's discovery document.
 *
 * @param issuer its {@code iss}; for a multi-tenant issuer, the template of one
 * @param sendsIss its authorization responses name it (RFC 9207)
 * @param authMethods empty if it does not say; so is {@code challengeMethods}
 */
record Metadata(
        String issuer,
        String authorizationEndpoint,
        String tokenEndpoint,
        String jwksUri,
        @Nullable String userinfoEndpoint,
        boolean takesClaims,
        boolean sendsIss,
        List<String> authMethods,
        List<String> challengeMethods) {

    private static final String TENANT = "{tenantid}";

    /** Discovery 4. A trailing slash is part of the issuer, but not of this address. */
    static String urlOf(Issuer issuer) {
        return issuer.iss().replaceFirst("/$", "") + "/.well-known/openid-configuration";
    }

    static Metadata read(Issuer issuer, Reply reply) {
        ObjectNode json = reply.json();
        String named = json.path("issuer").asText();
        if (!named.equals(issuer.iss()) && !isTemplateFor(issuer, named)) {
            throw new CallFailure(
                    reply.url(), "names the issuer " + Text.excerpt(named) + ", which is not exactly " + issuer.iss());
        }
        return new Metadata(
                named,
                endpoint(reply, json, "authorization_endpoint"),
                endpoint(reply, json, "token_endpoint"),
                endpoint(reply, json, "jwks_uri"),
                json.hasNonNull("userinfo_endpoint") ? endpoint(reply, json, "userinfo_endpoint") : null,
                json.path("claims_parameter_supported").asBoolean(),
                json.path("authorization_response_iss_parameter_supported").asBoolean(),
                Json.texts(json.path("token_endpoint_auth_methods_supported")),
                Json.texts(json.path("code_challenge_methods_supported")));
    }

    /** Whether {@code iss} names this issuer, as one of these tenants if it has tenants. */
    boolean isNamedBy(@Nullable String iss, OidcSettings.Quirks quirks, List<String> tenants) {
        if (iss == null) {
            return false;
        }
        return issuer.contains(TENANT)
                ? tenants.stream()
                        .anyMatch(tenant -> issuer.replace(TENANT, tenant).equals(iss))
                : issuer.equals(iss) || quirks.issAliases().contains(iss);
    }

    /** Entra ID's shared endpoints put a placeholder where the address has {@code common} or {@code organizations}. */
    private static boolean isTemplateFor(Issuer issuer, String named) {
        return !issuer.protocol().admitsTenant(null)
                && Stream.of("common", "organizations")
                        .anyMatch(shared -> named.replace(TENANT, shared).equals(issuer.iss()));
    }

    private static String endpoint(Reply reply, ObjectNode json, String name) {
        String url = json.path(name).asText();
        if (!Urls.isSecure(url)) {
            throw new CallFailure(reply.url(), "must give " + name + " as " + Urls.RULE);
        }
        if (url.startsWith("http:") && !Urls.isLoopback(reply.url())) {
            throw new CallFailure(reply.url(), "is not on loopback, so it must give " + name + " as an https URL");
        }
        return url;
    }
}
