package io.embercast.server.workers;

import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.ToWorker;

/** One worker. No method blocks, whatever state the worker is in, and none calls the listener itself. */
public interface Worker {
    /** Queues a message. One for a worker that has ended is dropped. */
    void send(ToWorker message);

    /** Replaces the listener. If the worker has ended already, the new listener is told so. */
    void listen(Listener listener);

    /** Ends the worker: it has a moment to exit by itself, and is then killed. */
    void stop();

    /** Hears a worker, on the worker's threads. */
    interface Listener {
        /** The data of a video frame is overwritten once this returns. */
        void received(FromWorker message);

        void ended(Ending ending);
    }

    /**
     * How a worker ended.
     *
     * @param reason completes "The renderer …"
     * @param killedFromOutside true when a signal that neither the server nor a crash raised ended it
     */
    record Ending(String reason, boolean killedFromOutside) {}

    /** Starts workers. */
    interface Launcher {
        /** Returns at once. The first message says whether the worker is ready. */
        Worker launch(Listener listener);
    }
}
