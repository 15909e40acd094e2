package io.embercast.server.workers;

import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.StillJob;
import io.embercast.server.problems.Refusal;
import reactor.core.publisher.Mono;

/** Draws single frames, apart from any live session. */
public final class Stills {
    private final JobQueue jobs;

    public Stills(JobQueue jobs) {
        this.jobs = jobs;
    }

    /** The bytes of a PNG file, or a {@link Refusal}. */
    public Mono<byte[]> draw(StillJob still) {
        return jobs.run(Job.newBuilder().setStill(still).build()).map(result -> {
            if (result.getProblemsCount() == 0) {
                return result.getData().toByteArray();
            }
            boolean workerEnded = result.getProblems(0).getCode().equals(JobQueue.WORKER_ENDED);
            throw new Refusal(workerEnded ? Refusal.Kind.UNAVAILABLE : Refusal.Kind.INVALID, result.getProblemsList());
        });
    }
}
