package org.amrbroker.web;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Counts one connection against the budget: itself, and the most bytes that it has had waiting outside the body of the
 * request being served. The decoder keeps a buffer of that size for as long as the connection lives.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Netty reports a failed write through its promise.
final class RequestHeads extends ChannelInboundHandlerAdapter {
    private static final int CONNECTION_BYTES = 4 << 10;

    /** The decoder's input, its copy of a line, and the strings made from that. */
    private static final int COPIES = 3;

    /** Each would hold an answer that its sender need never read. */
    private static final int MAX_PIPELINED = 16;

    private static final int LINGER_SECONDS = 2;

    private final MemoryBudget.Share share;
    private @Nullable ChannelHandlerContext decoded;
    private long waiting;
    private int unanswered;

    private final CommonHeaders common;
    private final Pages pages;
    private boolean refused;

    RequestHeads(MemoryBudget.Share share, CommonHeaders common, Pages pages) {
        this.pages = pages;
        this.common = common;
        this.share = share;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        context.fireChannelActive();
        count(context);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        if (refused) {
            ReferenceCountUtil.release(bytes);
            return;
        }
        watchDecoded(context);
        waiting += bytes instanceof ByteBuf buffer ? buffer.readableBytes() : 0;
        context.fireChannelRead(bytes);
        count(context);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        share.release();
    }

    private void watchDecoded(ChannelHandlerContext context) {
        ChannelHandlerContext encoder = decoded == null ? context.pipeline().context(HttpResponseEncoder.class) : null;
        if (encoder != null) {
            decoded = context.pipeline()
                    .addAfter(encoder.name(), null, new Decoded())
                    .context(Decoded.class);
        }
    }

    private void count(ChannelHandlerContext context) {
        if (context.channel().isActive()
                && (unanswered > MAX_PIPELINED || !share.growTo(CONNECTION_BYTES + COPIES * waiting, waiting))) {
            watchDecoded(context);
            if (decoded != null && unanswered == 0) {
                refuse(decoded, new Overloaded().toResponse(), null);
            }
            context.channel().close(context.voidPromise());
        }
    }

    private void refuse(ChannelHandlerContext context, Response reply, @Nullable String acceptLanguage) {
        byte[] body = pages.bodyOf(reply, acceptLanguage);
        FullHttpResponse answer = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(reply.getStatus()), Unpooled.wrappedBuffer(body));
        reply.getStringHeaders().forEach(answer.headers()::set);
        common.protect(answer.headers()::set);
        answer.headers().set("Connection", "close").setInt("Content-Length", body.length);
        context.writeAndFlush(answer, context.voidPromise());
    }

    /** Sees where each request and each answer ends. */
    private final class Decoded extends ChannelDuplexHandler {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof HttpRequest request && !refused) {
                RequestLines.mend(request).ifPresent(answer -> refuseUnread(context, answer, request));
                unanswered++;
            }
            if (refused) {
                ReferenceCountUtil.release(message);
                return;
            }
            if (message instanceof HttpContent part && unanswered <= 1) {
                // RequestBodies counts it, or drops it.
                waiting = Math.max(0, waiting - part.content().readableBytes());
            }
            context.fireChannelRead(message);
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
            boolean interim = message instanceof HttpResponse response
                    && response.status().code() < 200;
            context.write(
                    message,
                    message instanceof LastHttpContent && !interim
                            ? promise.unvoid().addListener(sent -> answered())
                            : promise);
        }

        /** What is still on its way is read and dropped for a while, or the sender would see a reset in place of the answer. */
        private void refuseUnread(ChannelHandlerContext context, Response answer, HttpRequest request) {
            refused = true;
            if (unanswered == 0) {
                refuse(context, answer, request.headers().get("Accept-Language"));
            }
            context.executor().schedule(() -> context.channel().close(), LINGER_SECONDS, TimeUnit.SECONDS);
        }

        private void answered() {
            if (--unanswered == 0) {
                waiting = 0;
            }
        }
    }
}
