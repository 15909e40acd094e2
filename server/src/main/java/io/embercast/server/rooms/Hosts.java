package io.embercast.server.rooms;

import io.embercast.protocol.v1.Renderer;
import io.embercast.server.problems.Refusal;
import io.embercast.server.workers.Worker;
import io.embercast.server.workers.WorkerPool;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** Lends workers to sessions, up to the number that may be live at once. */
final class Hosts {
    private final WorkerPool pool;
    private final int limit;
    private final Semaphore places;

    Hosts(WorkerPool pool, int limit) {
        this.pool = pool;
        this.limit = limit;
        this.places = new Semaphore(limit);
    }

    /** Fails with a {@link Refusal}. A worker that it gives must go to {@link #dismiss} or {@link #returnUnused}. */
    CompletableFuture<Worker> hire() {
        if (!places.tryAcquire()) {
            return CompletableFuture.failedFuture(new Refusal(
                    Refusal.Kind.UNAVAILABLE,
                    "server-full",
                    "This server shows " + limit + " sessions at once, and all are taken."
                            + " This one starts when another is closed."));
        }
        return pool.takeForSession().whenComplete((worker, failure) -> {
            if (failure != null) {
                places.release();
            }
        });
    }

    void dismiss(Worker worker) {
        worker.stop();
        places.release();
    }

    void returnUnused(Worker worker) {
        places.release();
        pool.giveBack(worker);
    }

    Optional<Renderer> renderer() {
        return pool.renderer();
    }
}
