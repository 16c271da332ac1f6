package org.amrbroker.provider.token;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.Codes;
import org.amrbroker.grant.TokenRequest;

/** RFC 6749 4.1.3. */
@Singleton
final class CodeHandler implements GrantHandler {
    private final Codes codes;

    CodeHandler(Codes codes) {
        this.codes = codes;
    }

    @Override
    public GrantType type() {
        return GrantType.CODE;
    }

    @Override
    public Uni<Access> redeem(TokenRequest request) {
        return Uni.createFrom().item(codes.redeem(request));
    }
}
