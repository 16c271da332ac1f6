package org.amrbroker.provider.device;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import org.amrbroker.core.json.Text;
import org.amrbroker.grant.DeviceCodes;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.ReturnAddress;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.signin.SignInLoop;
import org.amrbroker.signin.pending.PendingLimit;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** Where a person types a device's code. An ordinary sign-in follows. */
@Path(Routes.DEVICE)
public final class DevicePage {
    @CheckedTemplate(basePath = "")
    private static final class Templates {
        static native TemplateInstance device(String action, String code, @Nullable String problem);
    }

    private final Site site;
    private final Registry registry;
    private final Browsers browsers;
    private final Guesses guesses;
    private final DeviceCodes devices;
    private final PendingLimit limit;
    private final SignInLoop loop;

    DevicePage(
            Site site,
            Registry registry,
            Browsers browsers,
            Guesses guesses,
            DeviceCodes devices,
            PendingLimit limit,
            SignInLoop loop) {
        this.site = site;
        this.registry = registry;
        this.browsers = browsers;
        this.guesses = guesses;
        this.devices = devices;
        this.limit = limit;
        this.loop = loop;
    }

    @GET
    public Response ask(HttpServerRequest request) {
        Parameters query = Parameters.ofQuery(request);
        return page(200, query, query, null);
    }

    @POST
    @Blocking
    public Uni<Response> enter(HttpServerRequest request, String body) {
        Parameters form = Parameters.ofForm(request, body);
        Browsers.Browser browser = browsers.of(request);

        if (!guesses.allows(browser.id(), browser.address()) || !limit.admits()) {
            return Uni.createFrom().item(page(429, Parameters.ofQuery(request), form, "device.too-many"));
        }
        Parameters asked = form.find("user_code").flatMap(devices::find).orElse(null);
        if (asked == null) {
            return Uni.createFrom().item(page(400, Parameters.ofQuery(request), form, "device.unknown"));
        }
        guesses.wasRight(browser.id(), browser.address());
        try {
            return loop.begin(
                    AuthorizationRequest.restore(
                            ReturnAddress.requireClient(registry.rules(), asked), asked, Instant.now()),
                    browser);
        } catch (OAuthError error) {
            throw ReturnAddress.unusable("The client's settings have changed: " + error.description());
        }
    }

    private Response page(int status, Parameters query, Parameters typed, @Nullable String problem) {
        return Replies.page(
                status,
                Templates.device(
                        new Query().with("ui_locales", query.get("ui_locales")).appendedTo(site.url(Routes.DEVICE)),
                        Text.start(typed.find("user_code").orElse("")),
                        problem));
    }
}
