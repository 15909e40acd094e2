package io.embercast.vdb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What every tool runs under: a memory budget, somebody to tell of progress, and a way to be stopped. */
public final class Work {
    private static final int LEAF_OVERHEAD_BYTES = 200;

    public interface Progress {
        /** Called from any thread, by one at a time. The share of the stage runs from 0 to 1. */
        void show(String stage, double share);
    }

    private final long budgetBytes;
    private final Progress progress;
    private volatile boolean isCancelled;

    /** No budget is larger than {@link #usualBudgetBytes()}. */
    public Work(long budgetBytes, Progress progress) {
        this.budgetBytes = Math.min(budgetBytes, usualBudgetBytes());
        this.progress = progress;
    }

    public static Work unwatched() {
        return new Work(Long.MAX_VALUE, (stage, share) -> {});
    }

    /** Half of the heap, which leaves the other half to a tool's inputs. */
    public static long usualBudgetBytes() {
        return Runtime.getRuntime().maxMemory() / 2;
    }

    /** Makes the tool throw a {@link CancellationException} soon. Any thread may call it. */
    public void cancel() {
        isCancelled = true;
    }

    public void check() {
        if (isCancelled) {
            throw new CancellationException("the work was cancelled");
        }
    }

    /**
     * For work that is not cut up by {@link #each}.
     *
     * @hidden
     */
    public void report(String stage, double share) {
        check();
        synchronized (progress) {
            progress.show(stage, share);
        }
    }

    /**
     * Refuses, before it is tried, what would pass the budget.
     *
     * @hidden
     */
    public void require(String what, double bytes) {
        check();
        if (!(bytes <= budgetBytes)) {
            throw new ToolException(String.format(
                    Locale.ROOT,
                    "%s would take about %,.0f MB, and the memory budget is %,d MB",
                    what,
                    Math.ceil(bytes / (1 << 20)),
                    budgetBytes >> 20));
        }
    }

    /**
     * The same for a number of leaves.
     *
     * @hidden
     */
    public void requireLeaves(String what, double leaves, ValueType type) {
        require(what, leaves * (Leaf.VOXELS * type.bytes() + LEAF_OVERHEAD_BYTES));
    }

    /**
     * The results for each item, in order, from all cores. Each thread asks for a worker of its own.
     *
     * @hidden
     */
    public <T, R> List<R> map(String stage, List<T> items, Supplier<Function<T, R>> workers) {
        List<@Nullable R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        each(stage, items.size(), () -> {
            Function<T, R> worker = workers.get();
            return index -> results.set(index, worker.apply(items.get(index)));
        });
        return results.stream().<R>map(Objects::requireNonNull).toList();
    }

    /**
     * Visits the numbers below {@code count} on all cores. Each thread asks for a worker of its own.
     *
     * @hidden
     */
    public void each(String stage, int count, Supplier<IntConsumer> workers) {
        check();
        int threads = Math.min(count, ForkJoinPool.getCommonPoolParallelism() + 1);
        int batch = Math.max(1, count / 512);
        AtomicLong next = new AtomicLong();
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        int[] done = {0};
        IntStream.range(0, threads).parallel().forEach(thread -> {
            try {
                IntConsumer worker = workers.get();
                for (long first = next.getAndAdd(batch); first < count; first = next.getAndAdd(batch)) {
                    int end = (int) Math.min(count, first + batch);
                    for (int index = (int) first; index < end; index++) {
                        check();
                        worker.accept(index);
                    }
                    synchronized (progress) {
                        done[0] += end - (int) first;
                        progress.show(stage, (double) done[0] / count);
                    }
                }
            } catch (RuntimeException thrown) {
                // A stream would throw at once, while the other threads still ran.
                failure.compareAndSet(null, thrown);
                next.set(count);
            }
        });
        if (failure.get() != null) {
            throw failure.get();
        }
    }
}
