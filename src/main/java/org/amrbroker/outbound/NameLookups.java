package org.amrbroker.outbound;

import io.netty.resolver.AddressResolver;
import io.netty.resolver.AddressResolverGroup;
import io.netty.resolver.InetNameResolver;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Promise;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Makes every Vert.x client look names up with the system's resolver, on threads of their own: those of issuers,
 * clients, proxies, the administrators' provider and the trace collector. Vert.x offers that resolver only on the event
 * loop, where a silent name server stops every request. Its other one is not in a native image, and treats search
 * domains differently from the system.
 */
@Singleton
final class NameLookups extends AddressResolverGroup<InetSocketAddress> {
    /** A name has one lookup at a time, so the configured names bound the threads. */
    private final Map<String, CompletableFuture<List<InetAddress>>> underWay = new ConcurrentHashMap<>();

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "name-lookup");
        thread.setDaemon(true);
        return thread;
    });

    /** Vert.x has no setting for a resolver of one's own. */
    void install(@Observes @Priority(0) StartupEvent start, Vertx vertx) throws ReflectiveOperationException {
        Field group = io.vertx.core.impl.AddressResolver.class.getDeclaredField("resolverGroup");
        group.setAccessible(true);
        group.set(((VertxInternal) vertx).addressResolver(), this);
    }

    @Override
    protected AddressResolver<InetSocketAddress> newResolver(EventExecutor loop) {
        return new InetNameResolver(loop) {
            @Override
            protected void doResolve(String name, Promise<InetAddress> promise) {
                lookUp(name, promise, addresses -> addresses.get(0));
            }

            @Override
            protected void doResolveAll(String name, Promise<List<InetAddress>> promise) {
                lookUp(name, promise, addresses -> addresses);
            }
        }.asAddressResolver();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The promise gets the outcome.
    private <T> void lookUp(String name, Promise<T> promise, Function<List<InetAddress>, T> choice) {
        CompletableFuture<List<InetAddress>> lookup = underWay.computeIfAbsent(name, this::start);
        lookup.whenComplete((addresses, failure) -> {
            underWay.remove(name, lookup);
            if (failure == null) {
                promise.trySuccess(choice.apply(addresses));
            } else {
                promise.tryFailure(failure);
            }
        });
    }

    private CompletableFuture<List<InetAddress>> start(String name) {
        CompletableFuture<List<InetAddress>> lookup = new CompletableFuture<>();
        threads.execute(() -> {
            try {
                lookup.complete(List.of(InetAddress.getAllByName(name)));
            } catch (UnknownHostException | RuntimeException e) {
                lookup.completeExceptionally(e);
            }
        });
        return lookup;
    }
}
