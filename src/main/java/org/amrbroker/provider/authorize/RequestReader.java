package org.amrbroker.provider.authorize;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.core.trust.Client;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.ReturnAddress;
import org.amrbroker.provider.IdTokenHints;
import org.amrbroker.web.Parameters;

/** Reads an authorization request from whichever form it came in. Whatever is wrong gives a {@link RefusedRequest}. */
@Singleton
final class RequestReader {
    private final RequestObjects objects;
    private final PushedRequests pushed;
    private final IdTokenHints hints;
    private final RefusalLog refusals;

    RequestReader(RequestObjects objects, PushedRequests pushed, IdTokenHints hints, RefusalLog refusals) {
        this.refusals = refusals;
        this.objects = objects;
        this.pushed = pushed;
        this.hints = hints;
    }

    Uni<AuthorizationRequest> fromBrowser(Client client, Parameters sent) {
        if (sent.has("request_uri")) {
            return refusing(client, sent, () -> Uni.createFrom().item(pushed.take(client, sent)));
        }
        return fromClient(client, sent).invoke(request -> {
            if (client.credentials().mustPushRequests()) {
                throw new RefusedRequest(
                        INVALID_REQUEST.because("this client must push its requests"), Optional.of(request.address()));
            }
        });
    }

    Uni<AuthorizationRequest> fromClient(Client client, Parameters sent) {
        return refusing(client, sent, () -> objects.unwrap(client, sent))
                .chain(whole -> refusing(client, whole, () -> Uni.createFrom().item(read(client, whole))));
    }

    private AuthorizationRequest read(Client client, Parameters whole) {
        ReturnAddress address = ReturnAddress.find(client, whole)
                .orElseThrow(() -> INVALID_REQUEST.because(ReturnAddress.UNREGISTERED
                        + refusals.add(
                                RefusalLog.Reason.REDIRECT_URI,
                                client.id(),
                                whole.find("redirect_uri")
                                        .map(uri -> "redirect_uri is not registered: "
                                                + uri.replaceFirst("(?s)([?#]).+", "$1..."))
                                        .orElse("redirect_uri is missing"))));
        String hintedSubject = whole.find("id_token_hint")
                .map(token -> hints.read(token)
                        .orElseThrow(() -> INVALID_REQUEST.because("id_token_hint is not an ID Token of this broker")))
                .map(IdTokenHints.Hint::subject)
                .orElse(null);
        return AuthorizationRequest.of(address, whole, hintedSubject);
    }

    private static <T> Uni<T> refusing(Client client, Parameters known, Supplier<Uni<? extends T>> step) {
        return Uni.createFrom()
                .<T>deferred(step)
                .onFailure(OAuthError.class)
                .transform(error -> new RefusedRequest(error, ReturnAddress.find(client, known)));
    }
}
