package io.embercast.server.runs;

import io.embercast.server.storage.Outages;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** For a server that is alone. The table of runs is its queue, so a restart carries on with what was left. */
final class LocalDispatcher implements Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(LocalDispatcher.class);
    private static final long STOP_MILLISECONDS = 2000;

    private final RunStore store;
    private final Runner runner;
    private final Semaphore news = new Semaphore(0);
    private final Thread thread = new Thread(this::serve, "runs");

    LocalDispatcher(RunStore store, Runner runner) {
        this.store = store;
        this.runner = runner;
        thread.setDaemon(true);
    }

    /** SQLite's one connection keeps the thread from looking until the run is committed. */
    @Override
    public void dispatch(String runId) {
        news.release();
    }

    @Override
    public void start() {
        thread.start();
    }

    private void serve() {
        try {
            while (true) {
                performOldest();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void performOldest() throws InterruptedException {
        try {
            List<Run> newestFirst = store.unfinished();
            if (newestFirst.isEmpty()) {
                news.acquire();
            } else {
                runner.perform(newestFirst.get(newestFirst.size() - 1).id());
            }
        } catch (IOException | RuntimeException failure) {
            LOG.warn("A run must wait: {}", Outages.causeOf(failure));
            Thread.sleep(RETRY_DELAY.toMillis());
        }
    }

    @Override
    public void stop() {
        thread.interrupt();
        try {
            thread.join(STOP_MILLISECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
