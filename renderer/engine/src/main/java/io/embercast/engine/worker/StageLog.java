package io.embercast.engine.worker;

import io.embercast.protocol.v1.StageTimes;

/** What the render thread has done since a stream's last frame, for the next one to report. */
final class StageLog {
    private long waitNanos;
    private long applyNanos;
    private long stepNanos;

    void waited(long nanos) {
        waitNanos = Math.max(waitNanos, nanos);
    }

    void applied(long nanos) {
        applyNanos += nanos;
    }

    void stepped(long nanos) {
        stepNanos = nanos;
    }

    StageTimes.Builder take() {
        StageTimes.Builder times = StageTimes.newBuilder()
                .setWaitMilliseconds(waitNanos / 1e6f)
                .setApplyMilliseconds(applyNanos / 1e6f)
                .setStepMilliseconds(stepNanos / 1e6f);
        waitNanos = 0;
        applyNanos = 0;
        stepNanos = 0;
        return times;
    }
}
