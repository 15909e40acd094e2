package io.embercast.server.http;

import io.embercast.server.live.LiveSocket;
import io.embercast.server.replicas.Replica;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.reactive.socket.CloseStatus;
import org.springframework.web.reactive.socket.WebSocketMessage;
import org.springframework.web.reactive.socket.WebSocketSession;
import org.springframework.web.reactive.socket.client.ReactorNettyWebSocketClient;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.client.WebsocketClientSpec;

/** Joins a client's WebSocket to one at another replica. Pings pass through, so the host measures the whole trip. */
final class SocketRelay {
    /** The host holds a client's messages to its own limit. Its snapshots are a little longer than a document. */
    private static final int MAX_MESSAGE_BYTES = 64 << 20;

    /** These say that the other end gave no reason. */
    private static final Set<Integer> UNSENDABLE_CODES =
            Set.of(-1, CloseStatus.NO_STATUS_CODE.getCode(), CloseStatus.NO_CLOSE_FRAME.getCode());

    private final SocketUpgrades upgrades = new SocketUpgrades(true);

    /** The client's handshake is answered only once the host has answered ours. */
    Mono<Void> relay(
            ServerWebExchange exchange, HttpHeaders headers, Replica host, Mono<Void> death, Mono<Void> drain) {
        Sinks.One<WebSocketSession> opened = Sinks.one();
        Sinks.Empty<Void> over = Sinks.empty();
        Disposable connection = clientFor(headers)
                .execute(RequestRelay.addressAt("ws", host, exchange.getRequest()), headers, toHost -> {
                    opened.tryEmitValue(toHost);
                    return over.asMono();
                })
                .subscribe(unused -> {}, opened::tryEmitError);
        var joined = new AtomicBoolean();
        return Mono.firstWithSignal(opened.asMono(), death.then(Mono.error(Forwarding.Unreached::new)))
                .onErrorMap(SocketRelay::whyNotOpened)
                .flatMap(toHost -> upgrades.upgrade(exchange, (toClient, channel) -> {
                    joined.set(true);
                    Mono<Void> cut =
                            Mono.firstWithSignal(death, drain).then(Mono.defer(() -> toClient.close(LiveSocket.MOVED)));
                    return Mono.firstWithSignal(Mono.when(pass(toHost, toClient), pass(toClient, toHost)), cut)
                            .doFinally(signal -> {
                                over.tryEmitEmpty();
                                connection.dispose();
                            });
                }))
                .doFinally(signal -> {
                    if (!joined.get()) {
                        connection.dispose();
                    }
                });
    }

    private static Throwable whyNotOpened(Throwable failure) {
        if (failure instanceof WebSocketClientHandshakeException refused && refused.response() != null) {
            int status = refused.response().status().code();
            if (status >= 400 && status < 500) {
                return new ResponseStatusException(HttpStatusCode.valueOf(status), "The session's server refused.");
            }
        }
        return new Forwarding.Unreached();
    }

    /** One message at a time, so that a slow reader slows the sender. Then the reason for the end. */
    private static Mono<Void> pass(WebSocketSession from, WebSocketSession to) {
        return from.receive()
                .map(message -> {
                    byte[] bytes = new byte[message.getPayload().readableByteCount()];
                    message.getPayload().read(bytes);
                    return Map.entry(message.getType(), bytes);
                })
                .concatMap(copy -> to.send(Mono.fromSupplier(() ->
                        new WebSocketMessage(copy.getKey(), to.bufferFactory().wrap(copy.getValue())))))
                .then(from.closeStatus())
                .filter(status -> !UNSENDABLE_CODES.contains(status.getCode()))
                .onErrorComplete()
                .defaultIfEmpty(LiveSocket.MOVED)
                .flatMap(to::close)
                .onErrorComplete();
    }

    /** Netty's handshake writes a Host and an Origin of its own, but the access rules must see the client's. */
    private static ReactorNettyWebSocketClient clientFor(HttpHeaders headers) {
        var restore = new ChannelOutboundHandlerAdapter() {
            @Override
            public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
                if (message instanceof HttpRequest handshake) {
                    for (String name : List.of(HttpHeaders.HOST, HttpHeaders.ORIGIN)) {
                        handshake.headers().set(name, headers.getOrEmpty(name));
                    }
                }
                super.write(context, message, promise);
            }
        };
        return new ReactorNettyWebSocketClient(
                RequestRelay.client().doOnConnected(connection -> connection.addHandlerLast(restore)),
                () -> WebsocketClientSpec.builder()
                        .maxFramePayloadLength(MAX_MESSAGE_BYTES)
                        .handlePing(true));
    }
}
