package io.embercast.server.storage;

import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Tells an open socket that the row which let it in is gone: at once if this server removed it, else soon. */
public final class Revocations {
    private static final Duration LOOK_PERIOD = Duration.ofSeconds(5);

    private final Sinks.Many<Long> removals = Sinks.many().multicast().directBestEffort();

    public synchronized void rowsWereRemoved() {
        removals.tryEmitNext(0L);
    }

    /** Completes at the expiry, or once the row is gone. A database that does not answer ends nothing. */
    public Mono<Void> endOf(BooleanSupplier isThere, @Nullable Instant expiry) {
        Mono<Void> removal = Flux.merge(removals.asFlux(), Flux.interval(Duration.ZERO, LOOK_PERIOD))
                .onBackpressureLatest()
                .concatMap(cue -> Blocking.call(isThere::getAsBoolean).onErrorReturn(true))
                .takeWhile(there -> there)
                .then();
        return expiry == null
                ? removal
                : Mono.defer(() -> removal.take(
                        Duration.ofMillis(Math.max(0, expiry.toEpochMilli() - System.currentTimeMillis()))));
    }
}
