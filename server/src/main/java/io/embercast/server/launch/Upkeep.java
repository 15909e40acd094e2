package io.embercast.server.launch;

import io.embercast.server.maintenance.Housekeeping;
import io.embercast.server.storage.Outages;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a server does now and then by itself. None of it runs at the start. */
final class Upkeep {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);
    private static final long REFRESH_SECONDS = 2;
    private static final long RENDERER_RETRY_SECONDS = 30;
    private static final long FIRST_SWEEP_SECONDS = 300;
    private static final long SWEEP_SECONDS = 3600;

    private Upkeep() {}

    static void start(ScheduledExecutorService timers, Core core) {
        if (core.blobs().isRemote()) {
            every(timers, REFRESH_SECONDS, REFRESH_SECONDS, core.sessions()::refresh);
        }
        // A replica that cannot draw is sent no session, so nothing else would make it try again.
        if (core.placement() != null) {
            every(timers, RENDERER_RETRY_SECONDS, RENDERER_RETRY_SECONDS, core.workers()::tryAgain);
        }
        var housekeeping = new Housekeeping(core.database(), core.blobs());
        every(timers, FIRST_SWEEP_SECONDS, SWEEP_SECONDS, () -> {
            core.runs().expire(Instant.now());
            housekeeping.compactJournal(Instant.now());
            Duration life = core.operator().unusedAssetLife();
            if (life != null) {
                housekeeping
                        .removeUnusedAssets(life, false)
                        .forEach((id, name) -> LOG.info("Removed the unused asset {}, {}", id, name));
            }
        });
    }

    private interface Chore {
        void run() throws IOException;
    }

    private static void every(ScheduledExecutorService timers, long firstSeconds, long seconds, Chore chore) {
        var unused = timers.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                    } catch (IOException | RuntimeException failure) {
                        if (Outages.refusalFor(failure).isEmpty()) {
                            LOG.error("Upkeep failed", failure);
                        }
                    }
                },
                firstSeconds,
                seconds,
                TimeUnit.SECONDS);
    }
}
