package org.amrbroker.provider.device;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.grant.DeviceCodes;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.provider.ClientAuthentication;
import org.amrbroker.provider.Routes;
import org.amrbroker.signin.pending.PendingLimit;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;

/** RFC 8628 3.1 and 3.2. */
@Path(Routes.DEVICE_AUTHORIZATION)
public final class DeviceAuthorizationResource {
    private final Site site;
    private final ClientAuthentication authentication;
    private final PendingLimit limit;
    private final DeviceCodes devices;

    DeviceAuthorizationResource(
            Site site, ClientAuthentication authentication, PendingLimit limit, DeviceCodes devices) {
        this.site = site;
        this.authentication = authentication;
        this.limit = limit;
        this.devices = devices;
    }

    @POST
    @Blocking
    public Uni<Response> begin(HttpServerRequest request, String body) {
        return authentication.of(request, Parameters.ofForm(request, body)).map(caller -> {
            if (!limit.admits()) {
                throw limit.refusal();
            }
            return Stream.generate(DeviceCodes::newUserCode)
                    .flatMap(userCode -> devices
                            .add(AuthorizationRequest.ofDevice(caller.client(), caller.form(), userCode))
                            .map(code -> answer(code, userCode))
                            .stream())
                    .findFirst()
                    .orElseThrow();
        });
    }

    private Response answer(String deviceCode, String userCode) {
        return Replies.json(
                        200,
                        Json.object()
                                .put("device_code", deviceCode)
                                .put("user_code", userCode)
                                .put("verification_uri", site.url(Routes.DEVICE))
                                .put(
                                        "verification_uri_complete",
                                        new Query().with("user_code", userCode).appendedTo(site.url(Routes.DEVICE)))
                                .put("expires_in", DeviceCodes.LIFETIME.toSeconds())
                                .put("interval", DeviceCodes.INTERVAL.toSeconds()))
                .build();
    }
}
