package io.embercast.server.storage;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Threads that may wait for the disk. They are not interrupted when a client leaves, so a write runs to its end. */
public final class Blocking {
    public static final Executor EXECUTOR = task -> Schedulers.boundedElastic().schedule(task);
    public static final Scheduler SCHEDULER = Schedulers.fromExecutor(EXECUTOR);

    /**
     * For work that waits for a worker or for a client. The threads above are few, and what such work waits for may
     * itself need one of them.
     */
    public static final Executor PATIENT_EXECUTOR = Executors.newCachedThreadPool(daemons("patient"));

    private static final Scheduler PATIENT_SCHEDULER = Schedulers.fromExecutor(PATIENT_EXECUTOR);

    private Blocking() {}

    public static ThreadFactory daemons(String name) {
        return task -> {
            var thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    public static <T> Mono<T> callPatiently(Callable<T> work) {
        return Mono.fromCallable(work).subscribeOn(PATIENT_SCHEDULER);
    }

    public static <T> Mono<T> call(Callable<T> work) {
        return Mono.fromCallable(work).subscribeOn(SCHEDULER);
    }
}
