package io.embercast.server.launch;

import io.embercast.protocol.v1.Problem;
import io.embercast.server.workers.WorkerPool;
import java.time.Duration;
import java.util.Optional;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.ReactiveHealthIndicator;
import reactor.core.publisher.Mono;

/** Names what draws and encodes, or says why nothing can. */
final class RendererHealth implements ReactiveHealthIndicator {
    /** Just after the start, a short wait gives a better answer than "unknown". */
    private static final Duration WAIT_FOR_FIRST_WORKER = Duration.ofSeconds(10);

    private final WorkerPool pool;

    RendererHealth(WorkerPool pool) {
        this.pool = pool;
    }

    @Override
    public Mono<Health> health() {
        return Mono.fromFuture(pool.firstAnswer()).take(WAIT_FOR_FIRST_WORKER).then(Mono.fromSupplier(this::now));
    }

    private Health now() {
        Optional<Problem> fault = pool.fault();
        if (fault.isPresent()) {
            return Health.down().withDetail("problem", fault.get().getMessage()).build();
        }
        return pool.renderer()
                .map(renderer -> Health.up()
                        .withDetail("name", renderer.getName())
                        .withDetail("software", renderer.getSoftware())
                        .withDetail("gpus", renderer.getGpus())
                        .withDetail("encoder", renderer.getEncoder()))
                .orElseGet(Health::unknown)
                .build();
    }
}
