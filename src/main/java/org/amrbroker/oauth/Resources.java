package org.amrbroker.oauth;

import java.util.List;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Client;
import org.amrbroker.web.Parameters;

/** RFC 8707. */
public final class Resources {
    private Resources() {}

    /** Those that a request names, which must be {@code allowed}. For a client that lists none, the parameter is ignored. */
    public static List<String> named(Client client, Parameters parameters, List<String> allowed) {
        List<String> named = client.rights().resources().isEmpty() ? List.of() : Text.words(parameters.get("resource"));
        if (!allowed.containsAll(named)) {
            throw OAuthError.Code.INVALID_TARGET.because(
                    "resource names one that the client, or this grant, does not have");
        }
        return named;
    }
}
