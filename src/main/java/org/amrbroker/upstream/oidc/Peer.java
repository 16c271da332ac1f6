package org.amrbroker.upstream.oidc;

import static java.util.Objects.requireNonNullElse;

import org.amrbroker.core.trust.Issuer;

/** An OpenID Provider, as the operator set it up and as it describes itself. */
record Peer(Issuer issuer, Metadata metadata) {
    OidcSettings oidc() {
        return OidcSettings.of(issuer);
    }

    OidcSettings.Quirks quirks() {
        return oidc().quirks();
    }

    boolean takesClaims() {
        return requireNonNullElse(quirks().claimsParameter(), metadata.flags().contains(Metadata.TAKES_CLAIMS));
    }
}
