package org.amrbroker.provider.token;

import io.smallrye.mutiny.Uni;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.TokenRequest;

/** One grant type at the token endpoint. */
interface GrantHandler {
    GrantType type();

    /** Fails with the {@link OAuthError} that the grant type's specification names. */
    Uni<Access> redeem(TokenRequest request);
}
