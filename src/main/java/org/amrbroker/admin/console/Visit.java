package org.amrbroker.admin.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import java.security.MessageDigest;
import java.time.Instant;
import org.amrbroker.admin.access.Operator;
import org.amrbroker.web.Parameters;

/**
 * One operator's stay in the console. It is kept, sealed, in a cookie.
 *
 * @param formToken what each form must send back, and another site cannot know
 */
public record Visit(Operator operator, String formToken, Instant expires) {
    static final String FORM_TOKEN = "form_token";

    private static final String KEY = Visit.class.getName();
    private static final String FORM = KEY + ".form";

    /** The visit that {@link ConsoleAccess} admitted. */
    static Visit of(RoutingContext request) {
        return request.get(KEY);
    }

    /** The fields of the form that {@link ConsoleAccess} admitted. */
    static Parameters form(RoutingContext request) {
        return request.get(FORM);
    }

    /** The visit, for a page that is nothing but a form that changes something. */
    static Visit ofAdministrator(RoutingContext request) {
        if (!of(request).operator.mayChange()) {
            throw Refusals.readOnly();
        }
        return of(request);
    }

    /** Whether one of this visit's pages sent the form. */
    boolean sent(Parameters form) {
        return MessageDigest.isEqual(
                formToken.getBytes(UTF_8), form.find(FORM_TOKEN).orElse("").getBytes(UTF_8));
    }

    void admit(RoutingContext request, Parameters form) {
        request.put(KEY, this).put(FORM, form);
    }
}
