package io.embercast.server.launch;

import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Database;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.ReactiveHealthIndicator;
import reactor.core.publisher.Mono;

/** Says which store does not answer. Anyone may ask, so it names no address and looks only now and then. */
final class StoresHealth implements ReactiveHealthIndicator {
    private static final Duration FRESH_FOR = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Mono<Health> health;

    StoresHealth(Database database, Blobs blobs) {
        health = Mono.zip(answers(database::answers), answers(() -> canList(blobs)))
                .map(both -> (both.getT1() && both.getT2() ? Health.up() : Health.down())
                        .withDetail("database", describe(database.isShared() ? "PostgreSQL" : "SQLite", both.getT1()))
                        .withDetail("files", describe(blobs.isRemote() ? "S3" : "folder", both.getT2()))
                        .build())
                .cache(FRESH_FOR);
    }

    private static Mono<Boolean> answers(Callable<Boolean> question) {
        return Blocking.callPatiently(question).timeout(PATIENCE, Mono.just(false));
    }

    private static boolean canList(Blobs blobs) {
        try {
            blobs.list("checks");
            return true;
        } catch (IOException away) {
            return false;
        }
    }

    private static String describe(String store, boolean answers) {
        return answers ? store : store + " does not answer";
    }

    @Override
    public Mono<Health> health() {
        return health;
    }
}
