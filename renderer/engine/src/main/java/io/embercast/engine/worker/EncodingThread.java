package io.embercast.engine.worker;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** The one thread that encodes all streams, in turn. Heartbeats go on while it hangs in a driver, so it is watched apart. */
final class EncodingThread implements Executor {
    /** Far more than opening any encoder, or its largest frame, takes. */
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private final Executor thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "encode"));
    private final LongSupplier nanoClock;
    private volatile boolean isBusy;
    private volatile long startNanos;

    EncodingThread(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    @Override
    public void execute(Runnable task) {
        thread.execute(() -> {
            startNanos = nanoClock.getAsLong();
            isBusy = true;
            task.run();
            isBusy = false;
        });
    }

    /** Throws if a task hangs, which ends the worker and has it replaced. */
    void requireProgress() {
        if (isBusy && nanoClock.getAsLong() - startNanos > PATIENCE_NANOS) {
            throw new IllegalStateException("The encoder does not answer." + LastWords.stacks());
        }
    }
}
