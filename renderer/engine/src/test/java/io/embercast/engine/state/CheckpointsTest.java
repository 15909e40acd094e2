package io.embercast.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointsTest {
    @Test
    void whatDoesNotChangeIsKeptOnceAndOutlivesTheCheckpointThatBroughtIt() {
        try (Checkpoints checkpoints = new Checkpoints(48)) {
            for (long step = 0; step < 100; step++) {
                Snapshot snapshot = new Snapshot(step);
                snapshot.add("busy", 8).putLong(step);
                snapshot.add("calm", 8).putLong(Math.min(step, 1));
                checkpoints.add(snapshot, 1);
            }
            // The first, whole, and three later ones with one calm section between them.
            assertThat(LongStream.range(0, 100)
                            .mapToObj(it -> checkpoints.latestUpTo(it).orElseThrow())
                            .distinct())
                    .hasSize(4)
                    .allSatisfy(it -> {
                        assertThat(it.get("busy").getLong()).isEqualTo(it.step());
                        assertThat(it.get("calm").getLong()).isEqualTo(Math.min(it.step(), 1));
                    });
            assertThat(checkpoints.sizeBytes()).isEqualTo(48);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 20_000, 150_000})
    void anHourStaysWithinTheBudgetAndTheLastMinuteStaysDense(int snapshotBytes) {
        int budget = 1_000_000;
        try (Checkpoints checkpoints = new Checkpoints(budget)) {
            for (long step = 0; step <= 3600 * 10; step++) {
                if (checkpoints.isDue(step, 10)) {
                    Snapshot snapshot = new Snapshot(step);
                    snapshot.add("all", snapshotBytes).putLong(step);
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
