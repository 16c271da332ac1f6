package org.amrbroker.upstream.oidc;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.keys.UnverifiedToken;
import org.jspecify.annotations.Nullable;

/**
 * How the broker talks to an OpenID Provider, or to a plain OAuth 2 one.
 *
 *
 * @param tenants the {@code tid} values to accept from an issuer whose name holds {@code {tenantid}}
 */
record OidcSettings(
        Credentials credentials,
        String scope,
        Addresses addresses,
        Checks checks,
        List<String> tenants,
        Quirks quirks,
        boolean signsOut,
        Optional<Duration> recheckAfter,
        boolean estimatesTimes)
        implements Protocol {
    /**
     * How the broker proves who it is there, and that a request is its own.
     *
     * @param sealedSecret the client secret, encrypted
     * @param assertsToIssuer the {@code aud} of an assertion is the issuer, and not its token endpoint
     */
    record Credentials(
            String clientId,
            AuthMethod method,
            @Nullable String sealedSecret,
            boolean assertsToIssuer,
            boolean signsRequests) {}

    /** What the operator says in place of the usual discovery. */
    record Addresses(@Nullable String discovery, Endpoints endpoints, boolean allowHttp) {}

    /**
     * What ties an answer to its hop, and what its ID Token must be like.
     *
     * @param algorithm the only one that is accepted; {@code null} for any with a public key
     */
    record Checks(
            boolean pkce,
            boolean nonce,
            Duration leeway,
            List<String> trustedAudiences,
            @Nullable String algorithm) {
        boolean usesSharedSecret() {
            return algorithm != null && UnverifiedToken.WITH_SHARED_SECRET.contains(algorithm);
        }
    }
    /**
     * Ways in which a provider differs from the plain code flow.
     *
     * @param issAliases other spellings of {@code iss} in its tokens
     * @param leastMaxAge a smaller {@code max_age} is sent as this
     * @param claimsParameter whether to send {@code claims}; {@code null} leaves it to discovery
     * @param amrValuesParameter whether to send {@code amr_values}, which some providers refuse
     */
    record Quirks(
            Map<String, String> authorizationParameters,
            boolean formPost,
            List<String> issAliases,
            boolean userinfo,
            long leastMaxAge,
            List<String> promptValues,
            @Nullable Boolean claimsParameter,
            boolean amrValuesParameter) {}

    static OidcSettings of(Issuer issuer) {
        return (OidcSettings) issuer.protocol();
    }

    @Override
    public long maxAgeSent(long needed) {
        return Math.max(needed, quirks.leastMaxAge());
    }

    @Override
    public Duration leeway() {
        return checks.leeway();
    }

    String clientId() {
        return credentials.clientId();
    }
}
