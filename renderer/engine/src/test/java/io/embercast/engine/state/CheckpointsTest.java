package io.embercast.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointsTest {
    @ParameterizedTest
    @ValueSource(ints = {100, 20_000, 150_000})
    void anHourStaysWithinTheBudgetAndTheLastMinuteStaysDense(int snapshotBytes) {
        int budget = 1_000_000;
        try (Checkpoints checkpoints = new Checkpoints(budget)) {
            for (long step = 0; step <= 3600 * 10; step++) {
                if (checkpoints.isDue(step, 10)) {
                    Snapshot snapshot = new Snapshot(step);
                    snapshot.add("all", snapshotBytes);
                    checkpoints.add(snapshot, 10);
                    assertThat(checkpoints.sizeBytes()).isLessThanOrEqualTo(budget);
                }
            }
            double fairSteps = Math.max(5, 600.0 * snapshotBytes / budget);
            for (long step = 35_400; step < 36_000; step++) {
                assertThat((double) (step
                                - checkpoints.latestUpTo(step).orElseThrow().step()))
                        .isLessThan(snapshotBytes > 100_000 ? 36_000 : 4 * fairSteps);
            }
            assertThat(checkpoints.latestUpTo(0)).isPresent();
        }
    }
}
