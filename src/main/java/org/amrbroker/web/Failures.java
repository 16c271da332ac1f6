package org.amrbroker.web;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.database.DatabaseUnavailable;
import org.amrbroker.database.RefusedStatements;
import org.amrbroker.web.theme.Languages;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Answers for what no endpoint handled. A browser gets a page and a program gets JSON; neither gets a stack trace. */
@Startup
@Singleton
final class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class);

    private final Counter outages;
    private final Counter faults;

    private final RefusedStatements refused;

    Failures(MeterRegistry meters, RefusedStatements refused) {
        this.refused = refused;
        outages = meters.counter("broker.failed.requests", "status", "503");
        faults = meters.counter("broker.failed.requests", "status", "500");
    }

    @ServerExceptionMapper(RuntimeException.class)
    Response answer(Throwable failure, HttpServerRequest request) {
        if (failure instanceof Refusal refusal) {
            return refusal.toResponse();
        }
        boolean reported = refused.report(failure);
        if (DatabaseUnavailable.explains(failure)) {
            return unavailable(request);
        }
        faults.increment();
        if (!reported) {
            LOG.errorf(failure, "%s %s failed", request.method(), Text.excerpt(request.path()));
        }
        return tell(request, 500, "server_error", Notice.of("error.fault"));
    }

    @ServerExceptionMapper
    Response unrouted(WebApplicationException error, HttpServerRequest request) {
        Response reply = error.getResponse();
        return reply.hasEntity() || reply.getStatus() < 400 ? reply : misdirected(reply.getStatusInfo(), request);
    }

    Response notAllowed(List<HttpMethod> allowed, HttpServerRequest request) {
        return Response.fromResponse(misdirected(Response.Status.METHOD_NOT_ALLOWED, request))
                .header(
                        HttpHeaders.ALLOW,
                        allowed.stream().map(HttpMethod::name).collect(joining(", ")))
                .build();
    }

    private static Response misdirected(Response.StatusType status, HttpServerRequest request) {
        return tell(
                request,
                status.getStatusCode(),
                "invalid_request",
                status.getStatusCode() == 404
                        ? Notice.of("error.not-found")
                        : Notice.of("error.misdirected").because(status.getReasonPhrase()));
    }

    /** Counted and not logged: an outage is in the log once, however many requests it fails. */
    private Response unavailable(HttpServerRequest request) {
        outages.increment();
        Notice notice = Notice.of("error.unavailable");
        return Response.fromResponse(tell(request, 503, "temporarily_unavailable", notice))
                .header(HttpHeaders.RETRY_AFTER, 2)
                .build();
    }

    private static Response tell(HttpServerRequest request, int status, String code, Notice notice) {
        return tell(request.getHeader(HttpHeaders.ACCEPT), request.path(), status, code, notice);
    }

    static Response tell(@Nullable String accept, String path, int status, String code, Notice notice) {
        if (requireNonNullElse(accept, "").contains(MediaType.TEXT_HTML)) {
            return notice.toPage(status);
        }
        return path.startsWith("/admin/")
                ? Replies.problem(status, notice.advice(Languages.ENGLISH), Json.object())
                        .build()
                : Replies.json(
                                status,
                                Json.object()
                                        .put("error", code)
                                        .put("error_description", notice.advice(Languages.ENGLISH)))
                        .build();
    }
}
