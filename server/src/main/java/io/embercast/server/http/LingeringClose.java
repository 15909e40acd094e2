package io.embercast.server.http;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DuplexChannel;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.TimeUnit;

/**
 * Ends the output first, and throws away what the other end still sends until it hangs up too. A socket that is closed
 * with bytes unread sends a reset, which can overtake the message that gives the reason (RFC 9112, 9.6).
 */
final class LingeringClose extends ChannelDuplexHandler {
    private static final int PATIENCE_SECONDS = 5;

    private boolean isLingering;

    @Override
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
        if (!(context.channel() instanceof DuplexChannel socket) || !socket.isActive()) {
            var unused = context.close(promise);
            return;
        }
        var unused = socket.closeFuture().addListener(closed -> promise.trySuccess());
        if (!isLingering) {
            isLingering = true;
            Runnable giveUp = () -> {
                var unusedClose = context.close();
            };
            var deadline = context.executor().schedule(giveUp, PATIENCE_SECONDS, TimeUnit.SECONDS);
            var unusedToo = socket.closeFuture().addListener(closed -> deadline.cancel(false));
            var unusedEnd = socket.shutdownOutput();
            context.read();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        if (isLingering) {
            ReferenceCountUtil.release(bytes);
        } else {
            context.fireChannelRead(bytes);
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        context.fireChannelReadComplete();
        if (isLingering) {
            context.read();
        }
    }
}
