package org.amrbroker.provider.token;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.grant.Access;
import org.amrbroker.grant.DeviceCodes;
import org.amrbroker.grant.TokenRequest;

/** RFC 8628 3.4. */
@Singleton
final class DeviceHandler implements GrantHandler {
    private final DeviceCodes devices;

    DeviceHandler(DeviceCodes devices) {
        this.devices = devices;
    }

    @Override
    public GrantType type() {
        return GrantType.DEVICE;
    }

    @Override
    public Uni<Access> redeem(TokenRequest request) {
        return Uni.createFrom().item(devices.redeem(request));
    }
}
