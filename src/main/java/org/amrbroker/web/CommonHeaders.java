package org.amrbroker.web;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What happens to every request before it is routed: the path prefix, security headers and CORS. */
@Singleton
final class CommonHeaders {
    /** Before all other filters. */
    static final int PRIORITY = 1000;

    private static final String ENTERED = CommonHeaders.class.getName();

    /** There is no {@code form-action}: browsers would apply it to the redirect that follows a form. */
    private static final String CONTENT_POLICY = "default-src 'none'; style-src 'self'; script-src 'self';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    /** These read no cookie, so a page of any origin may call them. */
    private static final Pattern CROSS_ORIGIN =
            Pattern.compile("/(\\.well-known/.*|jwks|token|userinfo|revoke|par|device_authorization)");

    private static final Pattern HEADER_NAMES = Pattern.compile("[\\w!#$%&'*+.^`|~, -]{1,2000}");

    private final Site site;

    CommonHeaders(Site site) {
        this.site = site;
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, PRIORITY);
    }

    /** A proxy may strip the prefix of {@code BROKER_ISSUER} or pass it on. */
    private void enter(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!site.path().isEmpty()
                && context.get(ENTERED) == null
                && request.uri().startsWith(site.path() + "/")) {
            context.put(ENTERED, true)
                    .reroute(request.uri().substring(site.path().length()));
            return;
        }
        HttpServerResponse response = context.response();
        protect(response::putHeader);
        if (request.getHeader("Origin") != null
                && CROSS_ORIGIN.matcher(request.path()).matches()) {
            response.putHeader("Access-Control-Allow-Origin", "*")
                    .putHeader("Access-Control-Expose-Headers", "WWW-Authenticate");
            if (request.method().equals(HttpMethod.OPTIONS)) {
                answerPreflight(request.getHeader("Access-Control-Request-Headers"), response);
                return;
            }
        }
        context.next();
    }

    void protect(BiConsumer<String, String> headers) {
        headers.accept("Content-Security-Policy", CONTENT_POLICY);
        headers.accept("X-Frame-Options", "DENY");
        headers.accept("X-Content-Type-Options", "nosniff");
        headers.accept("Referrer-Policy", "same-origin");
        if (site.isHttps()) {
            headers.accept("Strict-Transport-Security", "max-age=31536000");
        }
    }

    /** Any header is allowed, since none changes what these endpoints do for a stranger. */
    private static void answerPreflight(@Nullable String asked, HttpServerResponse response) {
        response.putHeader("Access-Control-Allow-Methods", "GET, POST")
                .putHeader(
                        "Access-Control-Allow-Headers",
                        "Authorization, Content-Type"
                                + (asked != null && HEADER_NAMES.matcher(asked).matches() ? ", " + asked : ""))
                .putHeader("Vary", "Access-Control-Request-Headers")
                .putHeader("Access-Control-Max-Age", "7200")
                .setStatusCode(204)
                .end();
    }
}
