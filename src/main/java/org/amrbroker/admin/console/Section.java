package org.amrbroker.admin.console;

import io.quarkus.qute.TemplateEnum;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import org.amrbroker.registry.Kind;
import org.amrbroker.web.Replies;

/** The console's navigation. */
@TemplateEnum
public enum Section {
    OVERVIEW("Overview", ""),
    SIGN_INS("Sign-ins", "/sign-ins"),
    PEOPLE("People", "/people"),
    ISSUERS("Issuers", "/issuers"),
    CLIENTS("Clients", "/clients"),
    ACR_CLASSES("ACR classes", "/acr-classes"),
    TRUST_FRAMEWORKS("Frameworks", "/trust-frameworks"),
    EXPLAIN("Explain", "/explain"),
    CHANGES("Changes", "/changes"),
    REFUSALS("Refusals", "/refusals");

    private final String label;
    private final String route;

    Section(String label, String route) {
        this.label = label;
        this.route = route;
    }

    static Section of(Kind kind) {
        return valueOf(kind.name());
    }

    public String label() {
        return label;
    }

    public String route() {
        return "/admin" + route;
    }

    /** A page of this section, in the console's frame. */
    Response page(RoutingContext request, int status, String title, TemplateInstance content) {
        return Replies.page(status, Templates.frame(Visit.of(request), this, title, content.render()));
    }
}
