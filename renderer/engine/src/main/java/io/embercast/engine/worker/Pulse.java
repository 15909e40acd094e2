package io.embercast.engine.worker;

import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Heartbeat;
import java.util.concurrent.TimeUnit;

/** The render thread's heartbeats, each of which promises the next within a deadline. */
final class Pulse {
    static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** For a step or a frame. */
    private static final int USUAL_MILLISECONDS = 5_000;
    /** For compiling shaders, reading assets, and the first frame of either. */
    static final int LONG_MILLISECONDS = 120_000;

    private final Link link;
    private final LastWords lastWords = LastWords.writtenTo(System.err::println);
    private Heartbeat content = Heartbeat.getDefaultInstance();
    private long lastNanos = System.nanoTime() - INTERVAL_NANOS;
    private boolean isInLongWork;
    private int slowestMilliseconds;

    Pulse(Link link) {
        this.link = link;
    }

    /** Sends one if it is due. */
    void beat() {
        if (System.nanoTime() - lastNanos >= INTERVAL_NANOS) {
            send();
        }
    }

    void report(Heartbeat state) {
        content = state;
        send();
    }

    /** For the next heartbeat to carry. */
    void noteProgress(double share) {
        content = content.toBuilder().setJobProgress((float) share).build();
    }

    void startLongWork() {
        if (!isInLongWork) {
            isInLongWork = true;
            send();
        }
    }

    void endLongWork() {
        if (isInLongWork) {
            isInLongWork = false;
            send();
        }
    }

    /** A scene that is known to be slow gets a deadline to match, and is not taken for a hung worker. */
    void noteFrame(long nanos) {
        slowestMilliseconds = Math.max((int) TimeUnit.NANOSECONDS.toMillis(nanos), slowestMilliseconds * 9 / 10);
    }

    private void send() {
        lastNanos = System.nanoTime();
        int deadline = isInLongWork
                ? LONG_MILLISECONDS
                : Math.min(USUAL_MILLISECONDS + 4 * slowestMilliseconds, LONG_MILLISECONDS);
        lastWords.promise(deadline);
        link.send(FromWorker.newBuilder().setHeartbeat(content.toBuilder().setNextWithinMilliseconds(deadline)));
    }
}
