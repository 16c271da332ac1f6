package org.amrbroker.web;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.amrbroker.core.json.Json;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Reads a request's body before it is routed, so that no thread waits for a slow sender, and counts the request against the budget. */
@Singleton
final class RequestBodies {
    private static final int MAX_BYTES = 1 << 20;

    /** A request whose sender has hung up may still wait for a thread, or for an issuer. */
    private static final Duration HELD_AFTER_HANG_UP = Duration.ofSeconds(10);

    private static final String ADMITTED = RequestBodies.class.getName();

    private final Duration patience;
    private final MemoryBudget budget;

    RequestBodies(@ConfigProperty(name = "quarkus.http.read-timeout") Duration patience, MemoryBudget budget) {
        this.patience = patience;
        this.budget = budget;
    }

    void register(@Observes Filters filters) {
        filters.register(this::read, CommonHeaders.PRIORITY - 1);
    }

    private void read(RoutingContext context) {
        HttpServerRequest request = context.request();
        String stated = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        long length = stated == null ? 0 : Long.parseLong(stated);
        if (context.get(ADMITTED) != null) {
            context.next();
        } else if (request.isEnded() || (length == 0 && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null)) {
            new Upload(context).route();
        } else {
            new Upload(context).start(length);
        }
    }

    /** One request. After a refusal the rest is read and dropped, or the sender would see a reset in place of the answer. */
    private final class Upload {
        private final RoutingContext context;
        private final MemoryBudget.Share share = budget.newShare();
        private Buffer received = Buffer.buffer();

        Upload(RoutingContext context) {
            this.context = context.put(ADMITTED, true);
        }

        void start(long statedLength) {
            HttpServerRequest request = context.request();
            long deadline = context.vertx()
                    .setTimer(patience.toMillis(), timer -> request.connection().close());
            request.handler(this::add).end().onComplete(ending -> {
                context.vertx().cancelTimer(deadline);
                if (ending.succeeded() && !context.response().ended()) {
                    // Vert.x has no public way to hand a body that is already read to Quarkus REST.
                    ((RoutingContextInternal) context).setBody(received);
                    route();
                } else {
                    share.release();
                }
            });
            if (admits(statedLength) && "100-continue".equalsIgnoreCase(request.getHeader(HttpHeaders.EXPECT))) {
                context.response().writeContinue();
            }
            request.resume();
        }

        void route() {
            String credentials = requireNonNullElse(context.request().getHeader(HttpHeaders.AUTHORIZATION), "");
            if (!share.toRead(context.request().uri().length() + credentials.length() + received.length())) {
                refuse(new Overloaded().toResponse());
                return;
            }
            context.addHeadersEndHandler(answered -> share.release());
            context.addEndHandler(ending -> {
                if (ending.succeeded()) {
                    share.release();
                } else {
                    context.vertx().setTimer(HELD_AFTER_HANG_UP.toMillis(), timer -> share.release());
                }
            });
            context.next();
        }

        private void add(Buffer chunk) {
            if (!context.response().ended() && admits(received.length() + chunk.length())) {
                received.appendBuffer(chunk);
            }
        }

        private boolean admits(long length) {
            if (length > MAX_BYTES) {
                return refuse(Replies.problem(413, "The body is past the limit of 1 MiB.", Json.object())
                        .build());
            }
            return share.toReceive(length) || refuse(new Overloaded().toResponse());
        }

        private boolean refuse(Response answer) {
            received = Buffer.buffer();
            share.release();
            Replies.send(answer, context.response());
            return false;
        }
    }
}
