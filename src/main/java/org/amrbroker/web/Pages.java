package org.amrbroker.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.Function;
import org.amrbroker.web.theme.Language;
import org.amrbroker.web.theme.Theme;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jspecify.annotations.Nullable;

/** Draws a page as it is sent, which is when the browser's language is at hand. */
@Singleton
public final class Pages {
    /** The entity of {@link Replies#page}. {@code uiLocales} are those of a sign-in. */
    record Undrawn(@Nullable String uiLocales, Function<Language, TemplateInstance> content) {}

    /** Quarkus makes a filter before it has read the settings. */
    private final Provider<Theme> theme;

    Pages(Provider<Theme> theme) {
        this.theme = theme;
    }

    /** Any other reply is given as it is. */
    public Response drawn(Response reply, HttpServerRequest request) {
        return reply.getEntity() instanceof Undrawn page
                ? Response.fromResponse(reply).entity(draw(page, request)).build()
                : reply;
    }

    /** For a request that has got no further than its head. */
    byte[] bodyOf(Response reply, @Nullable String acceptLanguage) {
        return reply.getEntity() instanceof Undrawn page
                ? draw(page, theme.get().languages().choose(null, acceptLanguage), false)
                : (byte[]) reply.getEntity();
    }

    @ServerResponseFilter
    void drawForRest(ContainerResponseContext response, HttpServerRequest request) {
        if (response.getEntity() instanceof Undrawn page) {
            response.setEntity(draw(page, request));
        }
    }

    /** The console and the demo are in English alone. */
    private byte[] draw(Undrawn page, HttpServerRequest request) {
        boolean inConsole = request.path().matches("/admin(/.*)?");
        String uiLocales = inConsole || request.path().startsWith("/demo")
                ? "en"
                : Optional.ofNullable(page.uiLocales())
                        .orElseGet(() -> Parameters.ofQuery(request).get("ui_locales"));
        return draw(
                page,
                theme.get().languages().choose(uiLocales, request.getHeader(HttpHeaders.ACCEPT_LANGUAGE)),
                inConsole);
    }

    private static byte[] draw(Undrawn page, Language language, boolean inConsole) {
        return page.content()
                .apply(language)
                .data("t", language)
                .data("inConsole", inConsole)
                .render()
                .getBytes(UTF_8);
    }
}
