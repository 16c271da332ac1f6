package org.amrbroker.provider.authorize;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import org.amrbroker.core.json.Json;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.provider.ClientAuthentication;
import org.amrbroker.provider.DpopProofs;
import org.amrbroker.provider.Routes;
import org.amrbroker.signin.pending.PendingLimit;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** RFC 9126 2. */
@Path(Routes.PUSH)
public final class PushResource {
    private final ClientAuthentication authentication;
    private final RequestReader reader;
    private final PendingLimit admission;
    private final PushedRequests pushed;
    private final DpopProofs proofs;

    PushResource(
            ClientAuthentication authentication,
            RequestReader reader,
            PendingLimit admission,
            PushedRequests pushed,
            DpopProofs proofs) {
        this.proofs = proofs;
        this.authentication = authentication;
        this.reader = reader;
        this.admission = admission;
        this.pushed = pushed;
    }

    @POST
    @Blocking
    public Uni<Response> push(HttpServerRequest request, String body) {
        return authentication
                .of(request, Parameters.ofForm(request, body))
                .chain(this::read)
                .map(pushing -> keep(bound(pushing, request)));
    }

    /** RFC 9449 10.1: a proof binds the code to its key, as {@code dpop_jkt} does. */
    private AuthorizationRequest bound(AuthorizationRequest pushing, HttpServerRequest request) {
        return proofs.keyOf(request, Routes.PUSH, pushing.client(), null)
                .map(key -> {
                    if (!pushing.parameters().find("dpop_jkt").orElse(key).equals(key)) {
                        throw OAuthError.Code.INVALID_DPOP_PROOF.because(
                                "dpop_jkt is not the thumbprint of the proof's key");
                    }
                    return pushing.withHint("dpop_jkt", key);
                })
                .orElse(pushing);
    }

    private Response keep(AuthorizationRequest request) {
        if (!admission.admits()) {
            throw admission.refusal();
        }
        ObjectNode answer = Json.object()
                .put("request_uri", pushed.push(request))
                .put("expires_in", PushedRequests.LIFETIME.toSeconds());
        return Replies.json(201, answer).build();
    }

    private Uni<AuthorizationRequest> read(ClientAuthentication.Caller caller) {
        if (caller.form().has("request_uri")) {
            throw INVALID_REQUEST.because("a pushed request cannot have a request_uri");
        }
        Map<String, String> sent = new HashMap<>(caller.form().toMap());
        sent.put("client_id", caller.client().id());
        return reader.fromClient(caller.client(), Parameters.of(sent))
                .onFailure(RefusedRequest.class)
                .transform(RefusedRequest::error);
    }
}
