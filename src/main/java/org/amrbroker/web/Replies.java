package org.amrbroker.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;
import org.amrbroker.core.json.Json;
import org.amrbroker.web.theme.Language;
import org.jspecify.annotations.Nullable;

/** The three kinds of answer: a page, a redirect and JSON. None may be cached. */
public final class Replies {
    private static final MediaType HTML = MediaType.TEXT_HTML_TYPE.withCharset("UTF-8");

    private Replies() {}

    public static Response page(int status, TemplateInstance page) {
        return page(status, null, language -> page);
    }

    /** {@link Pages} draws it, in the first of these languages that there is, or else in the browser's. */
    public static Response page(int status, @Nullable String uiLocales, Function<Language, TemplateInstance> page) {
        return uncached(status)
                .type(HTML)
                .entity(new Pages.Undrawn(uiLocales, page))
                .build();
    }

    /** A page that has been drawn before. */
    public static Response html(int status, String page) {
        return uncached(status).type(HTML).entity(page.getBytes(UTF_8)).build();
    }

    public static Response redirect(String url) {
        return uncached(303).header(HttpHeaders.LOCATION, url).build();
    }

    public static Response.ResponseBuilder json(int status, JsonNode body) {
        return uncached(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(body.toString().getBytes(UTF_8));
    }

    /** RFC 9457. */
    public static Response.ResponseBuilder problem(int status, String detail, ObjectNode more) {
        ObjectNode problem = Json.object()
                .put("title", Response.Status.fromStatusCode(status).getReasonPhrase())
                .put("status", status)
                .put("detail", detail);
        return json(status, problem.setAll(more)).type("application/problem+json");
    }

    public static Response.ResponseBuilder uncached(int status) {
        return Response.status(status).header(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    /** Sends one of these answers where Quarkus REST does not. */
    static void send(Response reply, HttpServerResponse to) {
        to.setStatusCode(reply.getStatus());
        reply.getStringHeaders().forEach(to::putHeader);
        to.end(reply.hasEntity() ? Buffer.buffer((byte[]) reply.getEntity()) : Buffer.buffer());
    }
}
