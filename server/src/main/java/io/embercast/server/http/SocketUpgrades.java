package io.embercast.server.http;

import io.embercast.server.sessions.Sessions;
import io.netty.channel.Channel;
import java.util.function.BiFunction;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.web.reactive.socket.WebSocketSession;
import org.springframework.web.reactive.socket.server.WebSocketService;
import org.springframework.web.reactive.socket.server.support.HandshakeWebSocketService;
import org.springframework.web.reactive.socket.server.upgrade.ReactorNettyRequestUpgradeStrategy;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.server.WebsocketServerSpec;

/** Turns a client's request into a WebSocket, whose messages are held to the size of a document. */
final class SocketUpgrades {
    private final WebSocketService handshakes;

    /** @param passesPings whether pings reach the handler, rather than being answered for it */
    SocketUpgrades(boolean passesPings) {
        handshakes =
                new HandshakeWebSocketService(new ReactorNettyRequestUpgradeStrategy(() -> WebsocketServerSpec.builder()
                        .maxFramePayloadLength(Sessions.MAX_EFFECT_BYTES)
                        .handlePing(passesPings)));
    }

    Mono<Void> upgrade(ServerWebExchange exchange, BiFunction<WebSocketSession, Channel, Mono<Void>> handler) {
        HttpServerResponse response = ServerHttpResponseDecorator.getNativeResponse(exchange.getResponse());
        return handshakes.handleRequest(
                exchange,
                socket -> Mono.<Channel>create(sink -> response.withConnection(it -> sink.success(it.channel())))
                        .flatMap(channel -> {
                            channel.pipeline().addFirst(new LingeringClose());
                            return handler.apply(socket, channel);
                        }));
    }
}
