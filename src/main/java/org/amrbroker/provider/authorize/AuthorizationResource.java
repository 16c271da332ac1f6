package org.amrbroker.provider.authorize;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.core.trust.Client;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.AuthorizationResponses;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.ReturnAddress;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.signin.SignInLoop;
import org.amrbroker.signin.pending.PendingLimit;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.DirectRoutes;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** Core 3.1.2. */
@Singleton
final class AuthorizationResource {
    private final Registry registry;
    private final Browsers browsers;
    private final RequestReader reader;
    private final PushedRequests pushed;
    private final PendingLimit admission;
    private final SignInLoop loop;
    private final AuthorizationResponses responses;
    private final RefusalLog refusals;

    AuthorizationResource(
            Registry registry,
            Browsers browsers,
            RequestReader reader,
            PushedRequests pushed,
            PendingLimit admission,
            SignInLoop loop,
            AuthorizationResponses responses,
            RefusalLog refusals) {
        this.refusals = refusals;
        this.registry = registry;
        this.browsers = browsers;
        this.reader = reader;
        this.pushed = pushed;
        this.admission = admission;
        this.loop = loop;
        this.responses = responses;
    }

    void route(@Observes StartupEvent start, DirectRoutes routes) {
        routes.serve(Routes.AUTHORIZE, List.of(HttpMethod.GET, HttpMethod.POST), this::authorize);
    }

    private Uni<Response> authorize(RoutingContext context) {
        Parameters sent = Parameters.of(context);
        Client client = sent.find("client_id").flatMap(registry.rules()::client).orElseThrow(() -> {
            String why = sent.fault().orElse(ReturnAddress.UNKNOWN_CLIENT);
            return ReturnAddress.unusable(
                    why + refusals.add(RefusalLog.Reason.UNKNOWN_CLIENT, sent.get("client_id"), why));
        });
        return reader.fromBrowser(client, sent)
                .chain(request -> begin(request, browsers.of(context.request())))
                .onFailure(RefusedRequest.class)
                .recoverWithItem(this::refused);
    }

    private Uni<Response> begin(AuthorizationRequest request, Browsers.Browser browser) {
        if (!admission.admits()) {
            return Uni.createFrom().item(responses.error(request.address(), admission.refusal()));
        }
        return browser.mayHaveWithheldCookies()
                ? Uni.createFrom().item(Replies.redirect(pushed.urlFor(request)))
                : loop.begin(request, browser);
    }

    /** RFC 6749 4.1.2.1: an error goes to the client if its address is known, and else to the person. */
    private Response refused(RefusedRequest refusal) {
        OAuthError error = refusal.error();
        return refusal.address()
                .map(address -> responses.error(address, error))
                .orElseGet(() -> ReturnAddress.unusable(error.error() + ": " + error.description())
                        .toResponse());
    }
}
