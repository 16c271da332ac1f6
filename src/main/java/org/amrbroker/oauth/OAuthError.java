package org.amrbroker.oauth;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.web.Refusal;
import org.amrbroker.web.Replies;

/** An error for a client, under the code that its specification gives. The description is plain ASCII. */
public final class OAuthError extends Refusal {
    public enum Code {
        INVALID_REQUEST(400),
        INVALID_CLIENT(401),
        INVALID_GRANT(400),
        INVALID_SCOPE(400),
        INVALID_TARGET(400),
        INVALID_DPOP_PROOF(400),
        AUTHORIZATION_PENDING(400),
        SLOW_DOWN(400),
        EXPIRED_TOKEN(400),
        INVALID_REQUEST_OBJECT(400),
        INVALID_REQUEST_URI(400),
        REQUEST_URI_NOT_SUPPORTED(400),
        REGISTRATION_NOT_SUPPORTED(400),
        UNAUTHORIZED_CLIENT(400),
        UNSUPPORTED_GRANT_TYPE(400),
        UNSUPPORTED_RESPONSE_TYPE(400),
        ACCESS_DENIED(400),
        LOGIN_REQUIRED(400),
        INTERACTION_REQUIRED(400),
        CONSENT_REQUIRED(400),
        UNMET_AUTHENTICATION_REQUIREMENTS(400),
        TEMPORARILY_UNAVAILABLE(503);

        private final int status;

        Code(int status) {
            this.status = status;
        }

        public OAuthError because(String description) {
            return new OAuthError(this, description);
        }
    }

    private final Code code;
    private final String description;

    private OAuthError(Code code, String description) {
        super(code.name());
        this.code = code;
        this.description = Text.plain(description);
    }

    /** The {@code error} parameter. */
    public String error() {
        return code.name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    /** The answer to a client's direct call (RFC 6749 5.2). */
    @Override
    public Response toResponse() {
        return Replies.json(code.status, Json.object().put("error", error()).put("error_description", description))
                .header(HttpHeaders.WWW_AUTHENTICATE, code == Code.INVALID_CLIENT ? "Basic realm=\"clients\"" : null)
                .build();
    }
}
