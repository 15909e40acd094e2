package io.embercast.server.workers;

import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.ToWorker;
import io.micrometer.core.instrument.Metrics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker in a child JVM, killed when it misses the deadline that its own last heartbeat set. */
public final class WorkerProcess implements Worker {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerProcess.class);

    private static final String STOPPED = "was stopped";
    private static final Duration START_LIMIT = Duration.ofSeconds(60);
    private static final Duration EXIT_LIMIT = Duration.ofSeconds(2);

    private static final long LAST_WORDS_MILLISECONDS = 200;

    /** A timer that is this late shows that the server itself did not run. */
    private static final Duration STANDSTILL = Duration.ofMillis(100);

    private static final Duration AFTER_STANDSTILL = Duration.ofSeconds(2);
    /** A background worker may be kept off the processor for long without being at fault. */
    private static final int BACKGROUND_PATIENCE = 20;

    private static final long MAX_UNSENT_BYTES = 64 << 20;
    /** The JVM reports death by a signal as 128 plus its number. These are SIGINT, SIGKILL and SIGTERM. */
    private static final Set<Integer> OUTSIDE_SIGNAL_STATUSES = Set.of(130, 137, 143);

    private final WorkerCommand command;
    private final GpuShares gpus;
    private final BlockingQueue<ToWorker> unsent = new LinkedBlockingQueue<>();
    private final AtomicLong unsentBytes = new AtomicLong();
    /** Why the server is ending this worker, once it is. */
    private final AtomicReference<@Nullable String> verdict = new AtomicReference<>();

    /** Wakes the thread that watches the process, when that has ended or its deadline has come nearer. */
    private final Semaphore news = new Semaphore(0);

    private volatile long deadlineNanos = System.nanoTime() + START_LIMIT.toNanos();
    private volatile @Nullable WorkerConnection connection;
    private volatile Listener listener;
    private volatile @Nullable Ending ending;

    private WorkerProcess(WorkerCommand command, GpuShares gpus, Listener listener) {
        this.gpus = gpus;
        this.command = command;
        this.listener = listener;
    }

    public static Launcher launcher(WorkerCommand command, GpuShares gpus) {
        return listener -> {
            var worker = new WorkerProcess(command, gpus, listener);
            startThread("worker-watch", worker::live);
            return worker;
        };
    }

    @Override
    public void send(ToWorker message) {
        if (ending != null || verdict.get() != null) {
            return;
        }
        if (unsentBytes.addAndGet(message.getSerializedSize()) > MAX_UNSENT_BYTES) {
            condemn("stopped taking messages", Duration.ZERO);
        } else {
            unsent.add(message);
        }
    }

    @Override
    public synchronized void listen(Listener next) {
        listener = next;
        Ending ended = ending;
        if (ended != null) {
            startThread("worker-ended", () -> next.ended(ended));
        }
    }

    @Override
    public void stop() {
        condemn(STOPPED, EXIT_LIMIT);
    }

    private void condemn(String reason, Duration timeToExit) {
        if (verdict.compareAndSet(null, reason)) {
            setDeadline(System.nanoTime() + timeToExit.toNanos());
            disconnect();
        }
    }

    private void setDeadline(long nanos) {
        boolean isNearer = nanos - deadlineNanos < 0;
        deadlineNanos = nanos;
        if (isNearer) {
            news.release();
        }
    }

    /** The whole life of the process. */
    private void live() {
        Ending result;
        int gpu = gpus.take();
        try (var socket = new WorkerSocket()) {
            Process process = command.processFor(socket.path(), gpu).start();
            process.getOutputStream().close();
            startThread("worker-log", () -> copyLog(process));
            Thread reader = startThread("worker-read", () -> converse(socket));
            result = awaitEnd(process);
            // Its last message may say why it ended.
            reader.join(LAST_WORDS_MILLISECONDS);
        } catch (IOException | InterruptedException failure) {
            result = new Ending("could not be started (" + failure.getMessage() + ")", false);
        }
        disconnect();
        gpus.giveBack(gpu);
        if (!STOPPED.equals(verdict.get())) {
            Metrics.counter("embercast.workers.lost").increment();
        }
        Listener last;
        synchronized (this) {
            ending = result;
            last = listener;
        }
        last.ended(result);
    }

    private Ending awaitEnd(Process process) throws InterruptedException {
        var unused = process.onExit().thenRun(news::release);
        while (process.isAlive()) {
            if (missesDeadline()) {
                verdict.compareAndSet(null, "stopped answering");
                // A process that is stuck in a driver may take long to die, and nothing should wait for that.
                process.toHandle().destroyForcibly();
                break;
            }
        }
        String reason = verdict.get();
        if (reason == null) {
            boolean outside = OUTSIDE_SIGNAL_STATUSES.contains(process.exitValue());
            return new Ending(
                    (outside ? "was killed" : "crashed") + " (process " + process.pid() + ", status "
                            + process.exitValue() + ")",
                    outside);
        }
        return new Ending(reason + " (process " + process.pid() + ")", false);
    }

    /** Waits for the deadline, or for news. */
    private boolean missesDeadline() throws InterruptedException {
        boolean hasNews = news.tryAcquire(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
        long lateNanos = System.nanoTime() - deadlineNanos;
        if (lateNanos > STANDSTILL.toNanos()) {
            // The server was paused too, as with its whole machine, so the worker had no chance to be heard.
            setDeadline(System.nanoTime() + AFTER_STANDSTILL.toNanos());
            return false;
        }
        return !hasNews && lateNanos > 0;
    }

    private void converse(WorkerSocket socket) {
        try (var open = socket.accept()) {
            socket.close();
            connection = open;
            Thread writer = startThread("worker-write", () -> write(open));
            try {
                while (verdict.get() == null) {
                    receive(open.read());
                }
            } finally {
                writer.interrupt();
            }
        } catch (IOException closed) {
            LOG.debug("A worker's socket closed", closed);
        } finally {
            setDeadline(Math.min(deadlineNanos, System.nanoTime() + EXIT_LIMIT.toNanos()));
        }
    }

    private void receive(FromWorker message) {
        if (message.hasHeartbeat() && verdict.get() == null) {
            long milliseconds = Integer.toUnsignedLong(message.getHeartbeat().getNextWithinMilliseconds());
            long patience = command.background() ? BACKGROUND_PATIENCE : 1;
            setDeadline(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(milliseconds * patience));
        }
        if (message.hasReady()) {
            gpus.found(message.getReady().getGpus());
        }
        listener.received(message);
    }

    private void write(WorkerConnection open) {
        try {
            while (true) {
                ToWorker message = unsent.take();
                open.write(message);
                unsentBytes.addAndGet(-message.getSerializedSize());
            }
        } catch (IOException | InterruptedException ended) {
            unsent.clear();
        }
    }

    private void disconnect() {
        WorkerConnection open = connection;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException failure) {
            LOG.debug("Could not close a worker's socket", failure);
        }
    }

    private static void copyLog(Process process) {
        try (var output = process.inputReader(StandardCharsets.UTF_8)) {
            String line;
            while ((line = output.readLine()) != null) {
                LOG.info("worker {}: {}", process.pid(), line);
            }
        } catch (IOException closed) {
            LOG.debug("A worker's output closed", closed);
        }
    }

    private static Thread startThread(String name, Runnable body) {
        var thread = new Thread(body, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
