package io.embercast.server.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.problems.Problems;
import io.embercast.server.testing.FakeWorker;
import io.embercast.server.testing.FakeWorkers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobQueueTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private final FakeWorkers workers = new FakeWorkers();
    private final JobQueue jobs = new JobQueue(workers.pool, 1, LIMIT, workers.clock);
    private final FakeWorker first = workers.launched.get(0);

    @Test
    void jobsTakeTurnsOnOneWorker() {
        workers.warmUp();
        var one = submit();
        var two = submit();
        assertThat(first.got(ToWorker::hasJob)).hasSize(1);

        answer(first, "one");
        answer(first, "two");
        assertThat(one.getNow(null).getData().toStringUtf8()).isEqualTo("one");
        assertThat(two.getNow(null).getData().toStringUtf8()).isEqualTo("two");
    }

    @Test
    void aLongJobLeavesASpareAndTheUsedWorkerRetires() {
        var job = submit();
        workers.pass(WorkerPool.RESTOCK_DELAY);
        assertThat(workers.launched).hasSize(2);

        answer(first, "");
        workers.pass(WorkerPool.IDLE_LIMIT);
        assertThat(job).isCompleted();
        assertThat(workers.launched).filteredOn(FakeWorker::isStopped).containsExactly(first);
    }

    @Test
    void aLiveSessionGoesAheadOfAWaitingJob() {
        var job = submit();
        var host = workers.pool.takeForSession();
        first.becomeReady();
        assertThat(host).isCompletedWithValue(first);
        assertThat(job).isNotDone();
    }

    @Test
    void aJobPastItsTimeLosesItsWorkerAndTheNextRuns() {
        var slow = submit();
        workers.pass(LIMIT.dividedBy(2));
        var next = submit();
        workers.pass(LIMIT.dividedBy(2));

        assertThatThrownBy(() -> slow.getNow(null)).hasMessageContaining("limit of 30 seconds");
        assertThat(first.isStopped()).isTrue();
        answer(workers.launched.get(1), "");
        assertThat(next).isCompleted();
    }

    @Test
    void aCrashIsTheJobsResult() {
        var job = submit();
        workers.warmUp();
        first.crash();
        assertThat(job.getNow(null).getProblems(0).getCode()).isEqualTo(JobQueue.WORKER_ENDED);
    }

    @Test
    void aFullQueueRefusesAtOnce() {
        List<CompletableFuture<JobResult>> submitted =
                Stream.generate(this::submit).limit(JobQueue.MAX_QUEUED + 2).toList();
        assertThat(submitted)
                .filteredOn(CompletableFuture::isCompletedExceptionally)
                .hasSize(1);
    }

    @Test
    void aMachineThatCannotDrawSaysWhyAndIsNotTriedInALoop() {
        var job = submit();
        first.say(FromWorker.newBuilder().setUnavailable(Problems.of("no-gl", "Install libegl1.")));
        first.crash();
        workers.clock.advanceTimeBy(Duration.ofHours(1));

        assertThatThrownBy(() -> job.getNow(null)).hasMessageContaining("Install libegl1.");
        assertThat(workers.pool.fault()).isPresent();
        assertThat(workers.launched).hasSize(1);
    }

    @Test
    void aSpareThatDiesIsReplaced() {
        workers.warmUp();
        first.beKilled();
        workers.pass(WorkerPool.RESTOCK_DELAY);
        assertThat(workers.pool.takeForJob()).isCompletedWithValue(workers.launched.get(1));
    }

    private CompletableFuture<JobResult> submit() {
        return jobs.run(Job.getDefaultInstance()).toFuture();
    }

    private static void answer(FakeWorker worker, String text) {
        worker.say(FromWorker.newBuilder().setJobResult(JobResult.newBuilder().setData(ByteString.copyFromUtf8(text))));
    }
}
