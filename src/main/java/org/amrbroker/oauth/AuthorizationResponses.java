package org.amrbroker.oauth;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;

/** Sends the browser back to a client, with {@code state} and {@code iss} (RFC 9207). */
@Singleton
public final class AuthorizationResponses {
    @CheckedTemplate(basePath = "")
    private static final class Templates {
        static native TemplateInstance formPost(String client, String action, Map<String, String> fields);
    }

    private final Site site;

    AuthorizationResponses(Site site) {
        this.site = site;
    }

    public Response code(ReturnAddress address, String code) {
        return send(address, new Query().with("code", code));
    }

    public Response error(ReturnAddress address, OAuthError error) {
        return send(address, new Query().with("error", error.error()).with("error_description", error.description()));
    }

    private Response send(ReturnAddress address, Query answer) {
        answer.with("state", address.state()).with("iss", site.issuer());
        return address.formPost()
                ? Replies.page(
                        200,
                        address.uiLocales(),
                        language -> Templates.formPost(address.client().name(), address.redirectUri(), answer.values()))
                : Replies.redirect(answer.appendedTo(address.redirectUri()));
    }
}
