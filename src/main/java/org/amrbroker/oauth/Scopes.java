package org.amrbroker.oauth;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_SCOPE;

import java.util.List;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Client;
import org.jspecify.annotations.Nullable;

/** The scopes that the broker grants. Any other is ignored (Core 3.1.2.1). */
public final class Scopes {
    public static final String OPENID = "openid";
    public static final String OFFLINE_ACCESS = "offline_access";
    public static final List<String> SUPPORTED =
            List.of(OPENID, "profile", "email", "address", "phone", Draft.AMR_DETAILS, OFFLINE_ACCESS);

    private Scopes() {}

    static List<String> granted(Client client, @Nullable String scope) {
        List<String> asked = known(scope);
        if (!asked.contains(OPENID)) {
            throw INVALID_SCOPE.because("scope must include openid");
        }
        return asked.stream()
                .filter(name -> client.tokens().refresh() || !name.equals(OFFLINE_ACCESS))
                .toList();
    }

    /** Those that the broker would not ignore in an authorization request. */
    public static List<String> known(@Nullable String scope) {
        return Text.words(scope).stream().filter(SUPPORTED::contains).toList();
    }
}
