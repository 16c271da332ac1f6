package org.amrbroker.outbound;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.RequestOptions;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.amrbroker.core.json.Text;
import org.amrbroker.web.MemoryBudget;
import org.amrbroker.web.Overloaded;
import org.jspecify.annotations.Nullable;

/** One request and its reply, within limits on size and on the time from first to last. */
final class Call {
    static final long MAX_MILLIS = 5000;

    private static final String NO_ROOM = "was not read, since " + Overloaded.REASON;

    /**
     * The clients that make calls.
     *
     * @param unpooled opens a new connection for each call
     * @param used the connections that have carried a call
     */
    record Clients(Vertx vertx, HttpClient pooled, HttpClient unpooled, Set<HttpConnection> used) {}

    private final String url;
    private final RequestOptions options;
    private final @Nullable String body;
    private final MemoryBudget.Share share;
    private final CompletableFuture<Reply> result = new CompletableFuture<>();
    private final Buffer received = Buffer.buffer();
    private volatile @Nullable HttpClientRequest open;

    Call(String url, RequestOptions options, @Nullable String body, MemoryBudget.Share share) {
        this.url = url;
        this.options = options;
        this.body = body;
        this.share = share;
    }

    CompletionStage<Reply> send(Clients clients) {
        long deadline = clients.vertx()
                .setTimer(
                        MAX_MILLIS,
                        timer -> fail(new CallFailure(url, "did not answer within the limit of 5 seconds")));
        clients.pooled()
                .request(options)
                .compose(request -> clients.used().add(request.connection())
                        ? exchange(request)
                        : exchangeOrRepeat(request, clients))
                .onSuccess(result::complete)
                .onFailure(cause -> fail(
                        cause instanceof CallFailure known
                                ? known
                                : new CallFailure(
                                        url,
                                        "could not be reached: "
                                                + Text.excerpt(
                                                        requireNonNullElse(cause.getMessage(), cause.toString())))));
        return result.whenComplete((reply, failure) -> clients.vertx().cancelTimer(deadline));
    }

    /**
     * A peer may close an idle connection just as it is used, and then has not read the request. If it had, a code is
     * refused the second time, so nothing is redeemed twice.
     */
    private Future<Reply> exchangeOrRepeat(HttpClientRequest request, Clients clients) {
        return exchange(request)
                .recover(cause -> request.response().failed() && !result.isDone()
                        ? clients.unpooled().request(options).compose(this::exchange)
                        : Future.failedFuture(cause));
    }

    private Future<Reply> exchange(HttpClientRequest request) {
        open = request;
        if (result.isDone()) {
            request.reset();
            return Future.failedFuture("the connection came too late");
        }
        // The reply's future reports the same faults.
        Future<Reply> reply = request.exceptionHandler(fault -> {}).response().compose(this::receive);
        if (body == null) {
            request.end();
        } else {
            request.end(body);
        }
        return reply;
    }

    private Future<Reply> receive(HttpClientResponse response) {
        response.handler(chunk -> {
            if (received.length() + chunk.length() > ReplyText.MAX_BYTES) {
                fail(new CallFailure(url, ReplyText.TOO_LARGE));
            } else if (!share.toReceive(received.length() + chunk.length())) {
                fail(new CallFailure(url, NO_ROOM));
            } else if (!result.isDone()) {
                received.appendBuffer(chunk);
            }
        });
        return response.end().map(ended -> {
            byte[] plain = ReplyText.unpacked(url, received.getBytes(), response.getHeader("Content-Encoding"));
            if (!share.toRead(plain.length)) {
                throw new CallFailure(url, NO_ROOM);
            }
            return new Reply(url, response.statusCode(), response.getHeader("Location"), ReplyText.of(plain));
        });
    }

    private void fail(CallFailure failure) {
        HttpClientRequest request = open;
        if (result.completeExceptionally(failure) && request != null) {
            request.reset();
        }
    }
}
