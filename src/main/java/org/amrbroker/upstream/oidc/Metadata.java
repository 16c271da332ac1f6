package org.amrbroker.upstream.oidc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Reply;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/**
 * What the broker needs from an issuer's discovery document, with the operator's own endpoints in their place.
 *
 * @param issuer its {@code iss}; for a multi-tenant issuer, the template of one
 * @param pushEndpoint only if it requires pushed requests
 * @param flags the members that are {@code true}
 * @param lists the members that list what it supports
 */
record Metadata(
        String issuer,
        Endpoints endpoints,
        @Nullable String pushEndpoint,
        Set<String> flags,
        Map<String, List<String>> lists) {
    static final String AUTH_METHODS = "token_endpoint_auth_methods_supported";
    static final String CHALLENGE_METHODS = "code_challenge_methods_supported";
    static final String RESPONSE_TYPES = "response_types_supported";
    static final String GRANT_TYPES = "grant_types_supported";
    static final String TOKEN_ALGORITHMS = "id_token_signing_alg_values_supported";
    static final String REQUEST_ALGORITHMS = "request_object_signing_alg_values_supported";
    static final String ASSERTION_ALGORITHMS = "token_endpoint_auth_signing_alg_values_supported";
    static final String TAKES_CLAIMS = "claims_parameter_supported";
    static final String SENDS_ISS = "authorization_response_iss_parameter_supported";
    static final String WANTS_SIGNED_REQUESTS = "require_signed_request_object";

    private static final String TENANT = "{tenantid}";
    private static final int MAX_LISTED = 100;

    /** Discovery 4. A trailing slash is part of the issuer, but not of this address. */
    static String urlOf(Issuer issuer) {
        return requireNonNullElse(
                OidcSettings.of(issuer).addresses().discovery(),
                issuer.iss().replaceFirst("/$", "") + "/.well-known/openid-configuration");
    }

    /** For an issuer whose endpoints replace discovery. */
    static Metadata given(Issuer issuer) {
        return new Metadata(issuer.iss(), OidcSettings.of(issuer).addresses().endpoints(), null, Set.of(), Map.of());
    }

    static Metadata read(Issuer issuer, Reply reply) {
        ObjectNode json = reply.json();
        String named = json.path("issuer").asText();
        if (!named.equals(issuer.iss()) && !isTemplateFor(issuer, named)) {
            throw new CallFailure(
                    reply.url(), "names the issuer " + Text.excerpt(named) + ", which is not exactly " + issuer.iss());
        }
        OidcSettings settings = OidcSettings.of(issuer);
        Endpoints given = settings.addresses().endpoints();
        Addresses listed = new Addresses(reply.url(), json, settings.addresses().allowHttp());
        return new Metadata(
                named,
                new Endpoints(
                        requireNonNullElseGet(given.authorization(), () -> listed.forBrowser("authorization_endpoint")),
                        requireNonNullElseGet(given.token(), () -> listed.forBroker("token_endpoint")),
                        given.userinfo() != null || listed.lacks("userinfo_endpoint")
                                ? given.userinfo()
                                : listed.forBroker("userinfo_endpoint"),
                        given.jwks() != null || (settings.checks().usesSharedSecret() && listed.lacks("jwks_uri"))
                                ? given.jwks()
                                : listed.forBroker("jwks_uri"),
                        given.endSession() != null
                                        || !Urls.isSecure(json.path("end_session_endpoint")
                                                .asText())
                                ? given.endSession()
                                : json.path("end_session_endpoint").asText()),
                json.path("require_pushed_authorization_requests").asBoolean()
                        ? listed.forBroker("pushed_authorization_request_endpoint")
                        : null,
                Stream.of(TAKES_CLAIMS, SENDS_ISS, WANTS_SIGNED_REQUESTS)
                        .filter(name -> json.path(name).asBoolean())
                        .collect(toSet()),
                Stream.of(
                                AUTH_METHODS,
                                CHALLENGE_METHODS,
                                RESPONSE_TYPES,
                                GRANT_TYPES,
                                TOKEN_ALGORITHMS,
                                REQUEST_ALGORITHMS,
                                ASSERTION_ALGORITHMS)
                        .collect(toMap(
                                name -> name,
                                name -> Json.texts(json.path(name)).stream()
                                        .limit(MAX_LISTED)
                                        .map(Text::excerpt)
                                        .toList())));
    }

    String authorizationEndpoint() {
        return requireNonNull(endpoints.authorization());
    }

    String tokenEndpoint() {
        return requireNonNull(endpoints.token());
    }

    /** Empty if it does not say. */
    List<String> list(String name) {
        return lists.getOrDefault(name, List.of());
    }

    /** The first of the broker's algorithms in one of its lists, or RS256 if there is none. */
    SigningAlgorithm algorithmIn(String name) {
        return Stream.of(SigningAlgorithm.values())
                .filter(own -> list(name).contains(own.name()))
                .findFirst()
                .orElse(SigningAlgorithm.RS256);
    }

    /** Whether {@code iss} names this issuer, as one of these tenants if it has tenants. */
    boolean isNamedBy(@Nullable String iss, OidcSettings.Quirks quirks, List<String> tenants) {
        return iss != null
                && (namesOf(tenants).contains(iss)
                        || (!issuer.contains(TENANT) && quirks.issAliases().contains(iss)));
    }

    List<String> namesOf(List<String> tenants) {
        return issuer.contains(TENANT)
                ? tenants.stream().map(tenant -> issuer.replace(TENANT, tenant)).toList()
                : List.of(issuer);
    }

    /** Entra ID's shared endpoints put a placeholder where the address has {@code common} or {@code organizations}. */
    private static boolean isTemplateFor(Issuer issuer, String named) {
        return !issuer.protocol().admitsTenant(null)
                && Stream.of("common", "organizations")
                        .anyMatch(shared -> named.replace(TENANT, shared).equals(issuer.iss()));
    }

    /** The addresses in the document that came from {@code source}. */
    private record Addresses(String source, ObjectNode json, boolean allowHttp) {
        boolean lacks(String name) {
            return Json.isBlank(json.path(name));
        }

        String forBroker(String name) {
            return allowHttp && Urls.isWeb(json.path(name).asText())
                    ? json.path(name).asText()
                    : forBrowser(name);
        }

        String forBrowser(String name) {
            String url = json.path(name).asText();
            if (!Urls.isSecure(url)) {
                throw new CallFailure(source, "must give " + name + " as " + Urls.RULE);
            }
            if (url.startsWith("http:") && !Urls.isLoopback(source) && !allowHttp) {
                throw new CallFailure(source, "is not on loopback, so it must give " + name + " as an https URL");
            }
            return url;
        }
    }
}
