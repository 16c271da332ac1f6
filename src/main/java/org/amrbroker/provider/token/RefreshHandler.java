package org.amrbroker.provider.token;

import static org.amrbroker.oauth.OAuthError.Code.TEMPORARILY_UNAVAILABLE;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.RefreshTokens;
import org.amrbroker.grant.TokenRequest;
import org.amrbroker.recheck.Rechecks;

/** RFC 6749 6, after any recheck that is due. */
@Singleton
final class RefreshHandler implements GrantHandler {
    private final Rechecks rechecks;
    private final RefreshTokens refreshTokens;

    RefreshHandler(Rechecks rechecks, RefreshTokens refreshTokens) {
        this.rechecks = rechecks;
        this.refreshTokens = refreshTokens;
    }

    @Override
    public GrantType type() {
        return GrantType.REFRESH;
    }

    @Override
    public Uni<Access> redeem(TokenRequest request) {
        return rechecks.ofRefreshToken(request.client(), request.require("refresh_token"))
                .map(answered -> {
                    if (!answered) {
                        throw TEMPORARILY_UNAVAILABLE.because(
                                "the identity issuer must be asked first, and does not answer");
                    }
                    return refreshTokens.redeem(request);
                });
    }
}
