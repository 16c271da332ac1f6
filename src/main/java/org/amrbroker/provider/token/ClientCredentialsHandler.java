package org.amrbroker.provider.token;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.MachineGrants;
import org.amrbroker.grant.TokenRequest;

/** RFC 6749 4.4. */
@Singleton
final class ClientCredentialsHandler implements GrantHandler {
    private final MachineGrants grants;

    ClientCredentialsHandler(MachineGrants grants) {
        this.grants = grants;
    }

    @Override
    public GrantType type() {
        return GrantType.CLIENT_CREDENTIALS;
    }

    @Override
    public Uni<Access> redeem(TokenRequest request) {
        return Uni.createFrom().item(grants.issue(request));
    }
}
