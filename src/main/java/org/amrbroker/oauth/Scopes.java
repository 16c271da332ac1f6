package org.amrbroker.oauth;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_SCOPE;

import java.util.List;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Client;
import org.jspecify.annotations.Nullable;

/** The scopes that the broker grants: its own, and a client's API scopes. Any other is ignored (Core 3.1.2.1). */
public final class Scopes {
    public static final String OPENID = "openid";
    public static final String OFFLINE_ACCESS = "offline_access";
    public static final List<String> SUPPORTED =
            List.of(OPENID, "profile", "email", "address", "phone", Draft.AMR_DETAILS, OFFLINE_ACCESS);

    private Scopes() {}

    static List<String> granted(Client client, @Nullable String scope) {
        boolean openId = Text.words(scope).contains(OPENID);
        if (!openId && client.rights().scopes().isEmpty()) {
            throw INVALID_SCOPE.because("scope must include openid");
        }
        return known(client, scope, openId).stream()
                .filter(name -> client.tokens().refresh() || !name.equals(OFFLINE_ACCESS))
                .toList();
    }

    /** Those that the broker does not ignore. Plain OAuth has no use for the scopes that stand for claims. */
    public static List<String> known(Client client, @Nullable String scope, boolean openId) {
        return Text.words(scope).stream()
                .filter(name -> client.rights().scopes().contains(name)
                        || (openId ? SUPPORTED.contains(name) : name.equals(OFFLINE_ACCESS)))
                .toList();
    }

    public static List<String> ofApis(List<String> scopes) {
        return scopes.stream().filter(name -> !SUPPORTED.contains(name)).toList();
    }
}
