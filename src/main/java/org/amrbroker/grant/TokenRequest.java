package org.amrbroker.grant;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_GRANT;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;
import static org.amrbroker.oauth.OAuthError.Code.UNAUTHORIZED_CLIENT;

import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * A client's request at the token endpoint.
 *
 * @param key the thumbprint of the key that its DPoP proof shows
 */
public record TokenRequest(
        Client client, Parameters form, @Nullable String key) {
    public String require(String parameter) {
        return form.find(parameter).orElseThrow(() -> INVALID_REQUEST.because(parameter + " is required"));
    }

    public void require(GrantType type) {
        if (!client.has(type)) {
            throw UNAUTHORIZED_CLIENT.because("this client does not have the grant type " + type.word());
        }
    }

    /** {@code bound} is the key that a code or a refresh token is bound to, if it is. */
    void requireKey(@Nullable String bound) {
        if (bound != null && !bound.equals(key)) {
            throw INVALID_GRANT.because("it is bound to a key, and the request has no DPoP proof of that key");
        }
    }
}
