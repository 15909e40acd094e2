package io.embercast.server.http;

import io.embercast.server.problems.Refusal;
import io.embercast.server.replicas.Replica;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.resolver.DefaultAddressResolverGroup;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientResponse;

/** Passes a request to another replica and its answer back, holding neither in memory. */
final class RequestRelay {
    private static final int CONNECT_MILLISECONDS = 1000;

    /** These are about one connection. */
    private static final Pattern OWN_HEADER = Pattern.compile(
            "(?i)connection|keep-alive|upgrade|te|trailer|transfer-encoding|expect|accept-encoding|sec-websocket-.*");

    /** Keeps no connection, so one that fails to open is the only sign needed that a request was not sent. */
    static HttpClient client() {
        return HttpClient.newConnection()
                .disableRetry(true)
                .resolver(DefaultAddressResolverGroup.INSTANCE)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLISECONDS);
    }

    static URI addressAt(String scheme, Replica host, ServerHttpRequest request) {
        String name = host.host().contains(":") ? "[" + host.host() + "]" : host.host();
        String query = request.getURI().getRawQuery();
        return URI.create(scheme + "://" + name + ":" + host.port()
                + request.getURI().getRawPath() + (query == null ? "" : "?" + query));
    }

    static HttpHeaders endToEnd(HttpHeaders headers) {
        var kept = new HttpHeaders();
        headers.forEach((name, values) -> {
            if (!OWN_HEADER.matcher(name).matches()) {
                kept.addAll(name, values);
            }
        });
        return kept;
    }

    Mono<Void> relay(ServerWebExchange exchange, HttpHeaders headers, Replica host, Mono<Void> death) {
        ServerHttpRequest request = exchange.getRequest();
        ServerHttpResponse response = exchange.getResponse();
        boolean hasBody =
                headers.getContentLength() > 0 || request.getHeaders().containsHeader(HttpHeaders.TRANSFER_ENCODING);
        boolean changesNothing = !hasBody && request.getMethod().name().matches("GET|HEAD");
        var sent = new AtomicBoolean();
        Mono<Void> relaying = client().headers(out -> headers.forEach(out::set))
                .request(HttpMethod.valueOf(request.getMethod().name()))
                .uri(addressAt("http", host, request))
                .send((head, out) -> {
                    sent.set(true);
                    return hasBody ? out.send(request.getBody().map(NettyDataBufferFactory::toByteBuf)) : out;
                })
                .response((head, body) -> {
                    copyHead(head, response);
                    return response.writeWith(body.asByteArray().map(response.bufferFactory()::wrap));
                })
                .then();
        return Mono.firstWithSignal(relaying, death.then(Mono.error(() -> new IOException("The host is dead"))))
                .onErrorMap(failure -> !response.isCommitted(), failure -> {
                    response.getHeaders().remove(HttpHeaders.CONTENT_LENGTH);
                    return changesNothing || !sent.get() ? new Forwarding.Unreached() : outcomeUnknown();
                });
    }

    private static void copyHead(HttpClientResponse head, ServerHttpResponse response) {
        response.setRawStatusCode(head.status().code());
        for (String name : head.responseHeaders().names()) {
            if (!OWN_HEADER.matcher(name).matches()) {
                response.getHeaders().put(name, head.responseHeaders().getAll(name));
            }
        }
    }

    private static Refusal outcomeUnknown() {
        return new Refusal(
                Refusal.Kind.UNAVAILABLE,
                "host-lost",
                "The session's server stopped before it answered, so the request may or may not have been carried out."
                        + " Edits that are sent again under the same id are applied once.");
    }
}
