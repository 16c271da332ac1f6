package org.amrbroker.web;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.SingleThreadEventLoop;
import io.quarkus.netty.BossEventLoopGroup;
import io.quarkus.vertx.http.HttpServerStart;
import io.quarkus.vertx.http.HttpsServerStart;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import java.net.InetSocketAddress;
import java.util.function.Supplier;

/** Gives each accepted connection a {@link RequestHeads}. Quarkus has no hook before a request's head is complete, so this uses Netty's. */
@Singleton
final class Connections {
    private final EventLoopGroup acceptors;
    private final ChannelHandler accepting;

    Connections(@BossEventLoopGroup EventLoopGroup acceptors, MemoryBudget budget, CommonHeaders common, Pages pages) {
        this.acceptors = acceptors;
        accepting = new Accepting(() -> new RequestHeads(budget.newShare(), common, pages));
    }

    void watchPlain(@ObservesAsync HttpServerStart start) {
        watch(start.options().getPort());
    }

    void watchSecure(@ObservesAsync HttpsServerStart start) {
        watch(start.options().getPort());
    }

    /** The management port is left alone, so that probes are answered whatever fills the budget. */
    private void watch(int port) {
        acceptors.forEach(loop -> loop.execute(() -> ((SingleThreadEventLoop) loop)
                .registeredChannelsIterator()
                .forEachRemaining(channel -> {
                    if (channel instanceof ServerChannel
                            && channel.localAddress() instanceof InetSocketAddress address
                            && address.getPort() == port
                            && channel.pipeline().context(accepting) == null) {
                        channel.pipeline().addFirst(accepting);
                    }
                })));
    }

    @ChannelHandler.Sharable
    private static final class Accepting extends ChannelInboundHandlerAdapter {
        private final Supplier<ChannelHandler> handlers;

        Accepting(Supplier<ChannelHandler> handlers) {
            this.handlers = handlers;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object accepted) {
            ((Channel) accepted).pipeline().addFirst(handlers.get());
            context.fireChannelRead(accepted);
        }
    }
}
