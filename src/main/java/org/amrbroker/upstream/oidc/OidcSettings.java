package org.amrbroker.upstream.oidc;

import java.util.List;
import java.util.Map;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * How the broker talks to an OpenID Provider.
 *
 * @param sealedSecret the client secret, encrypted
 * @param tenants the {@code tid} values to accept from an issuer whose name holds {@code {tenantid}}
 */
record OidcSettings(
        String clientId,
        AuthMethod authMethod,
        @Nullable String sealedSecret,
        String scope,
        List<String> tenants,
        Quirks quirks)
        implements Protocol {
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
}
