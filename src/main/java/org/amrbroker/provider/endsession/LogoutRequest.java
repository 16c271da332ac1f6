package org.amrbroker.provider.endsession;

import java.util.List;
import java.util.Optional;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.ReturnAddress;
import org.amrbroker.provider.IdTokenHints;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.jspecify.annotations.Nullable;

/**
 * A well-formed logout request (RP-Initiated Logout 2 and 3).
 *
 * @param returnUrl a registered address with the client's {@code state}
 */
record LogoutRequest(
        @Nullable Client client,
        IdTokenHints.@Nullable Hint hint,
        @Nullable String returnUrl) {
    static final List<String> PARAMETERS =
            List.of("id_token_hint", "client_id", "post_logout_redirect_uri", "state", "ui_locales");

    static LogoutRequest read(Parameters sent, IdTokenHints hints, Rules rules) {
        sent.fault().ifPresent(fault -> {
            throw refusal(fault + ".");
        });
        IdTokenHints.Hint hint = sent.find("id_token_hint")
                .map(token -> hints.read(token)
                        .orElseThrow(() -> refusal("The id_token_hint is not an ID Token of this broker.")))
                .orElse(null);
        if (hint != null && !hint.clientId().equals(sent.find("client_id").orElse(hint.clientId()))) {
            throw refusal("The client_id is not the audience of the id_token_hint.");
        }
        Client client = (hint == null ? sent.find("client_id") : Optional.of(hint.clientId()))
                .flatMap(rules::client)
                .orElse(null);
        String uri = sent.get("post_logout_redirect_uri");
        if (uri != null
                && (client == null
                        || !ReturnAddress.isAmong(client.addresses().postLogoutRedirectUris(), uri, client))) {
            throw refusal(
                    "The post_logout_redirect_uri is not registered for a client that id_token_hint or client_id names.");
        }
        return new LogoutRequest(
                client,
                hint,
                uri == null
                        ? null
                        : new Query().with("state", sent.get("state")).appendedTo(uri));
    }

    private static PageError refusal(String reason) {
        return new PageError(Notice.of("logout.unusable").because(reason).linking("logout.anyway", "logout"));
    }
}
