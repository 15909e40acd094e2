package io.embercast.server.workers;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.Renderer;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.scheduler.Scheduler;

/**
 * Hands out ready workers, and keeps some warm for the next taker. Takers' futures are completed outside the pool's
 * lock, since takers have locks of their own.
 */
public final class WorkerPool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);

    /** Lets the worker that was just taken draw its first frame before a new JVM competes with it. */
    static final Duration RESTOCK_DELAY = Duration.ofSeconds(1);
    /** How long a worker that is not needed as a spare waits for another job. */
    static final Duration IDLE_LIMIT = Duration.ofSeconds(20);

    private static final int START_ATTEMPTS = 2;

    private final Worker.Launcher launcher;
    private final int spares;
    private final Scheduler timers;

    private final Set<Member> starting = new HashSet<>();
    /** Those that have done jobs, and may have grown, are first. Fresh ones are last, and are kept for sessions. */
    private final Deque<Member> idle = new ArrayDeque<>();

    private final Deque<CompletableFuture<Worker>> waiting = new ArrayDeque<>();
    private final CompletableFuture<Boolean> firstAnswer = new CompletableFuture<>();
    private int failedStarts;
    private boolean closed;

    private volatile @Nullable Renderer renderer;
    private volatile @Nullable Problem fault;

    public WorkerPool(Worker.Launcher launcher, int spares, Scheduler timers) {
        this.launcher = launcher;
        this.spares = spares;
        this.timers = timers;
        restock();
    }

    /** A worker for a job. The future fails with a {@link Refusal} when none can start. */
    public CompletableFuture<Worker> takeForJob() {
        return take(false);
    }

    /** A worker for a live session, which goes ahead of any job that waits. */
    public CompletableFuture<Worker> takeForSession() {
        return take(true);
    }

    private synchronized CompletableFuture<Worker> take(boolean forSession) {
        Member member = forSession ? idle.pollLast() : idle.pollFirst();
        if (member != null) {
            later(RESTOCK_DELAY, this::restock);
            return CompletableFuture.completedFuture(member.worker);
        }
        var taker = new CompletableFuture<Worker>();
        if (forSession) {
            waiting.addFirst(taker);
        } else {
            waiting.addLast(taker);
        }
        launchUntil(waiting.size());
        return taker;
    }

    /** Takes back a worker that has hosted nothing and is doing nothing. */
    public void giveBack(Worker worker) {
        offer(new Member(worker), idle::addFirst);
    }

    /** What the last worker to start draws with. */
    public Optional<Renderer> renderer() {
        return Optional.ofNullable(renderer);
    }

    /** Why workers cannot start, while they cannot. */
    public Optional<Problem> fault() {
        return Optional.ofNullable(fault);
    }

    /** If workers could not start, sees whether one can now. */
    public synchronized void tryAgain() {
        if (fault != null) {
            launchUntil(1);
        }
    }

    /** Completes once there is a renderer or a fault to report. */
    public CompletableFuture<?> firstAnswer() {
        return firstAnswer.copy();
    }

    /** Stops the workers that are not taken. The others exit when their sockets close. */
    @Override
    public synchronized void close() {
        closed = true;
        starting.forEach(member -> member.worker.stop());
        idle.forEach(member -> member.worker.stop());
        starting.clear();
        idle.clear();
    }

    private synchronized void restock() {
        launchUntil(waiting.size() + (fault == null ? spares - idle.size() : 0));
    }

    private void launchUntil(int wanted) {
        while (!closed && starting.size() < wanted) {
            starting.add(new Member());
        }
    }

    private void offer(Member member, Consumer<Member> keepIdle) {
        CompletableFuture<Worker> taker;
        synchronized (this) {
            starting.remove(member);
            taker = waiting.poll();
            if (closed) {
                member.worker.stop();
            } else if (taker == null) {
                keepIdle.accept(member);
                member.worker.listen(member);
                later(IDLE_LIMIT, () -> retire(member));
            }
        }
        if (taker != null) {
            later(RESTOCK_DELAY, this::restock);
            taker.complete(member.worker);
        }
    }

    private synchronized void retire(Member member) {
        if (idle.size() > spares && idle.contains(member)) {
            idle.removeFirst().worker.stop();
        }
    }

    private void started(Member member, Renderer ready) {
        synchronized (this) {
            if (!starting.contains(member)) {
                return;
            }
            failedStarts = 0;
            fault = null;
            renderer = ready;
        }
        firstAnswer.complete(true);
        offer(member, idle::addLast);
    }

    private void failedToStart(Member member, Problem problem, boolean worthRetrying) {
        List<CompletableFuture<Worker>> refused;
        synchronized (this) {
            if (!starting.remove(member)) {
                return;
            }
            if (worthRetrying && ++failedStarts < START_ATTEMPTS) {
                restock();
                return;
            }
            if (fault == null) {
                LOG.error(problem.getMessage());
            }
            fault = problem;
            refused = new ArrayList<>(waiting);
            waiting.clear();
        }
        firstAnswer.complete(false);
        refused.forEach(taker -> taker.completeExceptionally(new Refusal(Refusal.Kind.UNAVAILABLE, List.of(problem))));
    }

    private synchronized void lost(Member member) {
        if (idle.remove(member)) {
            // Not at once: Ctrl-C reaches the workers a moment before the server has closed this pool.
            later(RESTOCK_DELAY.dividedBy(5), this::restock);
        }
    }

    private void later(Duration delay, Runnable task) {
        timers.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** A worker for as long as it is in the pool. */
    private final class Member implements Worker.Listener {
        private final Worker worker;

        Member() {
            worker = launcher.launch(this);
        }

        Member(Worker returned) {
            worker = returned;
        }

        @Override
        public void received(FromWorker message) {
            if (message.hasReady()) {
                started(this, message.getReady());
            } else if (message.hasUnavailable()) {
                failedToStart(this, message.getUnavailable(), false);
            }
        }

        @Override
        public void ended(Worker.Ending ending) {
            String message = "The renderer " + ending.reason() + " before it was ready. The server's log has more.";
            failedToStart(this, Problems.of("renderer-unavailable", message), true);
            lost(this);
        }
    }
}
