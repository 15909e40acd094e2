package io.embercast.server.launch;

import io.embercast.server.tls.Identity;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.OptionalSslHandler;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import javax.net.ssl.SSLException;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import reactor.netty.http.server.HttpServer;

/** HTTPS and plain HTTP on one port, told apart by a connection's first bytes. A firewall needs one hole. */
final class BothSchemes implements NettyServerCustomizer {
    private final SslContext tls;

    BothSchemes(Identity identity) throws SSLException {
        tls = SslContextBuilder.forServer(identity.key(), identity.chain()).build();
    }

    @Override
    public HttpServer apply(HttpServer server) {
        return server.doOnChannelInit((observer, channel, remote) ->
                channel.pipeline().addFirst(new OptionalSslHandler(tls), new QuietHandshakes()));
    }

    /** A browser that warns of a certificate first breaks off a handshake, which is no fault of the server's. */
    private static final class QuietHandshakes extends ChannelInboundHandlerAdapter {
        @Override
        @SuppressWarnings("FutureReturnValueIgnored")
        public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
            if (failure instanceof SSLException || failure.getCause() instanceof SSLException) {
                context.close();
            } else {
                context.fireExceptionCaught(failure);
            }
        }
    }
}
