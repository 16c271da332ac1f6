package org.amrbroker.outbound;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.ProxyType;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Collections;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletionException;
import org.amrbroker.web.MemoryBudget;
import org.amrbroker.web.Query;
import org.jspecify.annotations.Nullable;

/**
 * Makes back-channel calls. No thread waits for a peer, so one that hangs slows no other. Every result arrives on a
 * worker thread, where the caller may use the database.
 */
@Singleton
public final class Outbound {
    private static final int MAX_CONNECTIONS_PER_HOST = 256;

    private static final int MAX_REDIRECTS = 3;

    /** Some peers serve each document only under its own media type. */
    private static final String ACCEPTED =
            "application/json, application/jwk-set+json;q=0.9, application/jwt;q=0.9, */*;q=0.1";

    private final Call.Clients clients;

    private final MemoryBudget budget;

    Outbound(Vertx vertx, MemoryBudget budget) {
        this.budget = budget;
        clients = new Call.Clients(
                vertx,
                client(vertx, true),
                client(vertx, false),
                Collections.newSetFromMap(Collections.synchronizedMap(new WeakHashMap<>())));
    }

    /** Fetches a public document, through up to three redirects within its origin. */
    public Uni<Reply> document(String url) {
        return document(url, MAX_REDIRECTS);
    }

    public Uni<Reply> get(String url, @Nullable String authorization) {
        return send(url, request(HttpMethod.GET, url, authorization), null);
    }

    public Uni<Reply> post(String url, @Nullable String authorization, Query form) {
        RequestOptions request = request(HttpMethod.POST, url, authorization)
                .putHeader(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_FORM_URLENCODED);
        // GitHub answers with a form unless it is asked for JSON.
        return send(url, request.putHeader(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON), form.encoded());
    }

    /** The reply counts against the budget until its caller, which goes on in the same thread, has read it. */
    private Uni<Reply> send(String url, RequestOptions request, @Nullable String body) {
        return Uni.createFrom().emitter(caller -> {
            MemoryBudget.Share share = budget.newShare();
            new Call(url, request, body, share)
                    .send(clients)
                    .whenCompleteAsync(
                            (reply, failure) -> {
                                try {
                                    if (failure == null) {
                                        caller.complete(reply);
                                    } else {
                                        caller.fail(
                                                failure instanceof CompletionException
                                                        ? requireNonNull(failure.getCause())
                                                        : failure);
                                    }
                                } finally {
                                    share.release();
                                }
                            },
                            Infrastructure.getDefaultWorkerPool());
        });
    }

    private Uni<Reply> document(String url, int redirectsLeft) {
        return get(url, null)
                .chain(reply -> reply.redirectWithinOrigin()
                        .filter(next -> redirectsLeft > 0)
                        .map(next -> document(next, redirectsLeft - 1))
                        .orElseGet(() -> Uni.createFrom().item(reply)));
    }

    private static HttpClient client(Vertx vertx, boolean keepAlive) {
        return vertx.createHttpClient(
                new HttpClientOptions()
                        .setConnectTimeout((int) Call.MAX_MILLIS)
                        .setMaxHeaderSize(64 * 1024)
                        .setKeepAlive(keepAlive),
                new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS_PER_HOST));
    }

    private static RequestOptions request(HttpMethod method, String url, @Nullable String authorization) {
        RequestOptions request = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(url)
                .setFollowRedirects(false)
                .putHeader(HttpHeaders.ACCEPT, ACCEPTED)
                .putHeader(HttpHeaders.USER_AGENT, "amr-broker");
        proxyFor(url).ifPresent(request::setProxyOptions);
        return authorization == null ? request : request.putHeader(HttpHeaders.AUTHORIZATION, authorization);
    }

    /** As the system properties say: {@code https.proxyHost}, {@code http.nonProxyHosts} and the rest. */
    private static Optional<ProxyOptions> proxyFor(String url) {
        Proxy proxy = ProxySelector.getDefault().select(URI.create(url)).get(0);
        if (!(proxy.address() instanceof InetSocketAddress address)) {
            return Optional.empty();
        }
        String scheme = url.substring(0, url.indexOf(':'));
        return Optional.of(new ProxyOptions()
                .setType(proxy.type() == Proxy.Type.SOCKS ? ProxyType.SOCKS5 : ProxyType.HTTP)
                .setHost(address.getHostString())
                .setPort(address.getPort())
                .setUsername(System.getProperty(scheme + ".proxyUser"))
                .setPassword(System.getProperty(scheme + ".proxyPassword")));
    }
}
