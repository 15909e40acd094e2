package io.embercast.server.http;

import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Outages;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Around every request: counts it for a drain, names a store's outage as such, and says when to try again. */
public final class Traffic implements WebFilter, Ordered {
    private static final Logger LOG = LoggerFactory.getLogger(Traffic.class);
    private static final String SOON_SECONDS = "5";

    /** About what an autoscaler needs to add a replica. */
    private static final String WHEN_FULL_SECONDS = "30";

    private static final long POLL_MILLISECONDS = 20;

    private final AtomicInteger underWay = new AtomicInteger();

    static boolean isSocket(ServerWebExchange exchange) {
        return "websocket".equalsIgnoreCase(exchange.getRequest().getHeaders().getUpgrade());
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        int weight = isSocket(exchange) ? 0 : 1;
        return chain.filter(exchange)
                .doFirst(() -> underWay.addAndGet(weight))
                .doFinally(signal -> underWay.addAndGet(-weight))
                .onErrorMap(Traffic::explained)
                .doOnError(Refusal.class, refusal -> sayWhenToRetry(refusal, exchange.getResponse()));
    }

    private static Throwable explained(Throwable failure) {
        Optional<Refusal> outage = Outages.refusalFor(failure);
        outage.ifPresent(unused -> LOG.error("A request failed: {}", Outages.causeOf(failure)));
        return outage.isPresent() ? outage.get() : failure;
    }

    private static void sayWhenToRetry(Refusal refusal, ServerHttpResponse response) {
        if (refusal.kind() == Refusal.Kind.UNAVAILABLE && !response.isCommitted()) {
            boolean full = refusal.problems().get(0).getCode().endsWith("-full");
            response.getHeaders()
                    .putIfAbsent(HttpHeaders.RETRY_AFTER, List.of(full ? WHEN_FULL_SECONDS : SOON_SECONDS));
        }
    }

    /** Waits until no request is under way, or for as long as it may. Live sockets do not count. */
    public void awaitQuiet(Duration limit) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + limit.toNanos();
        while (underWay.get() > 0 && System.nanoTime() - deadlineNanos < 0) {
            Thread.sleep(POLL_MILLISECONDS);
        }
    }
}
