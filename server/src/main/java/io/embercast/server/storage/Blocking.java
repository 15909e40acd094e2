package io.embercast.server.storage;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Threads that may wait for the disk. They are not interrupted when a client leaves, so a write runs to its end. */
public final class Blocking {
    public static final Executor EXECUTOR = task -> Schedulers.boundedElastic().schedule(task);
    public static final Scheduler SCHEDULER = Schedulers.fromExecutor(EXECUTOR);

    private Blocking() {}

    public static <T> Mono<T> call(Callable<T> work) {
        return Mono.fromCallable(work).subscribeOn(SCHEDULER);
    }
}
