package org.amrbroker.admin.console;

import jakarta.ws.rs.WebApplicationException;
import org.amrbroker.core.json.Text;
import org.amrbroker.web.Notice;

/** The console's pages of refusal. */
final class Refusals {
    private Refusals() {}

    static WebApplicationException foreignForm() {
        return of(
                403,
                "This form was not accepted",
                "It came from another site. Nothing was changed; reload the page and try again.");
    }

    static WebApplicationException readOnly() {
        return of(403, "This needs an administrator", "An auditor can read and explain, but change nothing.");
    }

    static WebApplicationException notFound(String what) {
        return of(404, "Not found", "There is no " + Text.excerpt(what) + ".");
    }

    static WebApplicationException of(int status, String title, String advice) {
        return new WebApplicationException(Notice.inEnglish(status, title, advice));
    }
}
