package org.amrbroker.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.amrbroker.core.json.Text;
import org.amrbroker.web.MemoryBudget;
import org.amrbroker.web.Overloaded;
import org.jspecify.annotations.Nullable;

/** One request and its reply, within limits on size and on the time from first to last. */
final class Call {
    static final long MAX_MILLIS = 5000;
    private static final int MAX_BYTES = 1 << 20;
    private static final String NO_ROOM = "was not read, since " + Overloaded.REASON;

    private final String url;
    private final CompletableFuture<Reply> result = new CompletableFuture<>();
    private final MemoryBudget.Share share;
    private final Buffer received = Buffer.buffer();
    private volatile @Nullable HttpClientRequest open;

    Call(String url, MemoryBudget.Share share) {
        this.share = share;
        this.url = url;
    }

    CompletionStage<Reply> send(Vertx vertx, HttpClient client, RequestOptions options, @Nullable String body) {
        long deadline = vertx.setTimer(MAX_MILLIS, timer -> fail("did not answer within the limit of 5 seconds"));
        client.request(options)
                .compose(request -> send(request, body))
                .onSuccess(result::complete)
                .onFailure(cause -> fail("could not be reached: "
                        + Text.excerpt(requireNonNullElse(cause.getMessage(), cause.toString()))));
        return result.whenComplete((reply, failure) -> vertx.cancelTimer(deadline));
    }

    private Future<Reply> send(HttpClientRequest request, @Nullable String body) {
        open = request;
        if (result.isDone()) {
            request.reset();
            return Future.failedFuture("the connection came too late");
        }
        Future<Reply> reply = request.response().compose(this::receive);
        if (body == null) {
            request.end();
        } else {
            request.end(body);
        }
        return reply;
    }

    private Future<Reply> receive(HttpClientResponse response) {
        response.handler(chunk -> {
            if (received.length() + chunk.length() > MAX_BYTES) {
                fail("answered with more than the limit of 1 MiB");
            } else if (share.toReceive(received.length() + chunk.length())) {
                received.appendBuffer(chunk);
            } else {
                fail(NO_ROOM);
            }
        });
        return response.end().map(ended -> {
            if (!share.toRead(received.length())) {
                fail(NO_ROOM);
            }
            return new Reply(url, response.statusCode(), received.toString(UTF_8));
        });
    }

    private void fail(String problem) {
        HttpClientRequest request = open;
        if (result.completeExceptionally(new CallFailure(url, problem)) && request != null) {
            request.reset();
        }
    }
}
