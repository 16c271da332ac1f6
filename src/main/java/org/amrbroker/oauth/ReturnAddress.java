package org.amrbroker.oauth;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Where and how a client gets its answer. Holding one means that the client has registered the address. */
public record ReturnAddress(
        Client client,
        String redirectUri,
        @Nullable String state,
        boolean formPost,
        @Nullable String uiLocales) {
    public static final String UNREGISTERED = "redirect_uri is missing, or is not one that this client has registered";
    public static final String UNKNOWN_CLIENT = "The client_id is missing, unknown or disabled.";

    private static final Pattern LOOPBACK_PORT =
            Pattern.compile("^(http://(?:localhost|127\\.0\\.0\\.1|\\[::1]))(?::\\d{1,5})?(?=[/?]|$)");

    public static ReturnAddress require(Client client, Parameters parameters) {
        return find(client, parameters).orElseThrow(() -> INVALID_REQUEST.because(UNREGISTERED));
    }

    /** A device is sent nothing. It asks. */
    static ReturnAddress ofDevice(Client client) {
        return new ReturnAddress(client, "", null, false, null);
    }

    /** Without a known client, the error is a page and never a redirect (RFC 6749 4.1.2.1). */
    public static Client requireClient(Rules rules, Parameters parameters) {
        return parameters
                .find("client_id")
                .flatMap(rules::client)
                .orElseThrow(() -> unusable(parameters.fault().orElse(UNKNOWN_CLIENT)));
    }

    public static Optional<ReturnAddress> find(Client client, Parameters parameters) {
        return parameters
                .find("redirect_uri")
                .filter(uri -> isAmong(client.addresses().redirectUris(), uri, client))
                .map(uri -> new ReturnAddress(
                        client,
                        uri,
                        parameters.get("state"),
                        "form_post".equals(parameters.get("response_mode")),
                        parameters.get("ui_locales")));
    }

    public static PageError unusable(String reason) {
        return new PageError(Notice.of("sign-in.unusable").because(reason));
    }

    /** Exactly, except that a native app picks its loopback port when it runs (RFC 8252 7.3). */
    public static boolean isAmong(List<String> registered, String given, Client client) {
        return registered.contains(given)
                || (client.isPublic()
                        && registered.stream()
                                .map(ReturnAddress::withoutLoopbackPort)
                                .anyMatch(withoutLoopbackPort(given)::equals));
    }

    private static String withoutLoopbackPort(String uri) {
        return LOOPBACK_PORT.matcher(uri).replaceFirst("$1");
    }
}
