package io.embercast.server.http;

import io.embercast.server.replicas.Membership;
import io.embercast.server.replicas.Placement;
import io.embercast.server.replicas.Replica;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/**
 * Sends each request about a session to the replica that hosts it. It runs after the access rules, and the host
 * checks the same credentials again, so replicas need not trust each other.
 */
public final class Forwarding implements WebFilter, Ordered {
    static final String HOPS = "Embercast-Hops";

    private static final Pattern SESSION = Pattern.compile("/api/v1/sessions/([0-9a-f]{16})(/.*)?", Pattern.DOTALL);

    /** One, and one more for a session that moved while the request was on its way. */
    private static final int MAX_HOPS = 2;

    private static final Duration RETRY_DELAY = Duration.ofMillis(200);

    /** The host was not reached, or the request changes nothing, so it may go to the next host. */
    static final class Unreached extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unreached() {
            super(null, null, false, false);
        }
    }

    private final Placement placement;
    private final RequestRelay requests = new RequestRelay();
    private final SocketRelay sockets = new SocketRelay();

    public Forwarding(Placement placement) {
        this.placement = placement;
    }

    @Override
    public int getOrder() {
        return 0;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        Matcher path = SESSION.matcher(exchange.getRequest().getURI().getPath());
        if (!path.matches() || placement.isHere(path.group(1))) {
            return chain.filter(exchange);
        }
        // A request waits for a dead host's lease to run out, so its sender sees a pause and not a failure.
        long retries = placement.lease().multipliedBy(2).dividedBy(RETRY_DELAY);
        return Blocking.call(() -> placement.hostOf(path.group(1)))
                .flatMap(host -> host.isPresent() ? forward(exchange, host.get()) : chain.filter(exchange))
                .retryWhen(Retry.fixedDelay(retries, RETRY_DELAY)
                        .filter(Unreached.class::isInstance)
                        .onRetryExhaustedThrow((spec, signal) -> Sessions.moved()));
    }

    private Mono<Void> forward(ServerWebExchange exchange, Replica host) {
        HttpHeaders headers = RequestRelay.endToEnd(exchange.getRequest().getHeaders());
        if (headers.getOrEmpty(HOPS).size() >= MAX_HOPS) {
            return Mono.error(Sessions.moved());
        }
        headers.add(HOPS, "1");
        Membership self = placement.membership();
        return Traffic.isSocket(exchange)
                ? sockets.relay(exchange, headers, host, self.deathOf(host), self.startOfDrain())
                : requests.relay(exchange, headers, host, self.deathOf(host));
    }
}
