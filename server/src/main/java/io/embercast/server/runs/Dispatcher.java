package io.embercast.server.runs;

import java.time.Duration;

/** Sees to it that each run is done by some server, which does one at a time. */
interface Dispatcher {
    Duration RETRY_DELAY = Duration.ofSeconds(2);

    /** Called in the transaction that stores the run. */
    void dispatch(String runId);

    void start();

    /** Stops taking runs, and puts back the one under way. */
    void stop();
}
