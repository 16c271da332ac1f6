package org.amrbroker.web;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;

/**
 * Serves the three requests of every sign-in from the Vert.x router, which costs less than Quarkus REST. An endpoint
 * runs on a worker thread, and its failures get the same answers as any other's.
 */
@Singleton
public final class DirectRoutes {
    private final Router router;
    private final Failures failures;
    private final Pages pages;

    DirectRoutes(Router router, Failures failures, Pages pages) {
        this.pages = pages;
        this.router = router;
        this.failures = failures;
    }

    public void serve(String path, List<HttpMethod> methods, Function<RoutingContext, Uni<Response>> endpoint) {
        router.route(path).handler(context -> {
            if (!methods.contains(context.request().method())) {
                Replies.send(
                        pages.drawn(failures.notAllowed(methods, context.request()), context.request()),
                        context.response());
                return;
            }
            Uni.createFrom()
                    .deferred(() -> endpoint.apply(context))
                    .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
                    .onFailure()
                    .recoverWithItem(failure -> failures.answer(failure, context.request()))
                    .map(reply -> pages.drawn(reply, context.request()))
                    .subscribe()
                    .with(reply -> Replies.send(reply, context.response()), context::fail);
        });
    }
}
