package io.embercast.server.workers;

import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Scheduler;

/** Runs jobs on a pool's workers, a few at a time. A job that nobody waits for any more is dropped. */
public final class JobQueue {
    /** The code of the problem in the result of a job that ended its worker. */
    public static final String WORKER_ENDED = "renderer-crashed";

    static final int MAX_QUEUED = 64;

    private final WorkerPool pool;
    private final int concurrency;
    private final Duration timeLimit;
    private final Scheduler timers;

    private final Deque<Run> queued = new ArrayDeque<>();
    private int running;

    /** The time limit counts from the request, so it includes the wait in the queue. */
    public JobQueue(WorkerPool pool, int concurrency, Duration timeLimit, Scheduler timers) {
        this.pool = pool;
        this.concurrency = concurrency;
        this.timeLimit = timeLimit;
        this.timers = timers;
    }

    /** Fails with a {@link Refusal} when the queue is full, time runs out or no worker can start. */
    public Mono<JobResult> run(Job job) {
        return run(job, share -> {});
    }

    /** The same, for one who wants to hear, from the job's start, what share of it is done. */
    public Mono<JobResult> run(Job job, DoubleConsumer progress) {
        return Mono.create(sink -> {
            var run = new Run(job, progress, sink);
            Disposable timer = timers.schedule(run::timeOut, timeLimit.toMillis(), TimeUnit.MILLISECONDS);
            enqueue(run);
            sink.onDispose(() -> {
                timer.dispose();
                run.abandon();
            });
            advance();
        });
    }

    private synchronized void enqueue(Run run) {
        if (queued.size() < MAX_QUEUED) {
            queued.add(run);
        } else {
            run.sink.error(new Refusal(
                    Refusal.Kind.UNAVAILABLE, "server-busy", "The server has too much work waiting. Try again soon."));
        }
    }

    private void advance() {
        Run next;
        synchronized (this) {
            next = running < concurrency ? queued.poll() : null;
            if (next == null) {
                return;
            }
            running++;
        }
        next.start();
    }

    private final class Run implements Worker.Listener {
        private final Job job;
        private final DoubleConsumer progress;
        private final MonoSink<JobResult> sink;
        // These two are guarded by the queue's lock.
        private @Nullable Worker worker;
        private boolean abandoned;

        Run(Job job, DoubleConsumer progress, MonoSink<JobResult> sink) {
            this.progress = progress;
            this.job = job;
            this.sink = sink;
        }

        void start() {
            pool.takeForJob().thenAccept(this::runOn).exceptionally(failure -> {
                freeSlot();
                sink.error(failure.getCause() == null ? failure : failure.getCause());
                return null;
            });
        }

        private void runOn(Worker taken) {
            synchronized (JobQueue.this) {
                if (!abandoned) {
                    worker = taken;
                    taken.listen(this);
                    taken.send(ToWorker.newBuilder().setJob(job).build());
                    return;
                }
            }
            pool.giveBack(taken);
            freeSlot();
        }

        @Override
        public void received(FromWorker message) {
            if (message.hasHeartbeat()) {
                progress.accept(message.getHeartbeat().getJobProgress());
            }
            Worker done = message.hasJobResult() ? detach() : null;
            if (done != null) {
                pool.giveBack(done);
                freeSlot();
                sink.success(message.getJobResult());
            }
        }

        @Override
        public void ended(Worker.Ending ending) {
            if (detach() != null) {
                freeSlot();
                sink.success(JobResult.newBuilder()
                        .addProblems(Problems.of(WORKER_ENDED, "The renderer " + ending.reason() + "."))
                        .build());
            }
        }

        void timeOut() {
            sink.error(new Refusal(
                    Refusal.Kind.UNAVAILABLE,
                    "took-too-long",
                    "The work was not done within the limit of " + timeLimit.toSeconds() + " seconds."));
        }

        void abandon() {
            synchronized (JobQueue.this) {
                abandoned = true;
                queued.remove(this);
            }
            Worker busy = detach();
            if (busy != null) {
                busy.stop();
                freeSlot();
            }
        }

        /** Whichever of the result, the worker's end and the abandonment comes first gets the worker. */
        private @Nullable Worker detach() {
            synchronized (JobQueue.this) {
                Worker held = worker;
                worker = null;
                return held;
            }
        }

        private void freeSlot() {
            synchronized (JobQueue.this) {
                running--;
            }
            advance();
        }
    }
}
