package io.embercast.server.testing;

import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.workers.Worker;
import io.embercast.server.workers.WorkerPool;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import reactor.test.scheduler.VirtualTimeScheduler;

/** A pool of fake workers, on a clock that only the test moves. */
public final class FakeWorkers {
    public final VirtualTimeScheduler clock = VirtualTimeScheduler.create();
    public final List<FakeWorker> launched = new ArrayList<>();
    public final WorkerPool pool = new WorkerPool(this::launch, 1, clock);

    private int madeReady;

    private Worker launch(Worker.Listener listener) {
        var worker = new FakeWorker();
        worker.listen(listener);
        launched.add(worker);
        return worker;
    }

    /** Lets time pass, in which every worker that was launched becomes ready. */
    public void pass(Duration time) {
        warmUp();
        clock.advanceTimeBy(time);
        warmUp();
    }

    public void warmUp() {
        while (madeReady < launched.size()) {
            launched.get(madeReady++).becomeReady();
        }
    }

    /** Those that were told to host a session, in the order of their launch. */
    public List<FakeWorker> hosts() {
        return launched.stream()
                .filter(worker -> !worker.got(ToWorker::hasHost).isEmpty())
                .toList();
    }

    public FakeWorker lastHost() {
        return hosts().get(hosts().size() - 1);
    }
}
