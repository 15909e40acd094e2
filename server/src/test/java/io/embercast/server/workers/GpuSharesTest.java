package io.embercast.server.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GpuSharesTest {
    @Test
    void eachWorkerGoesToTheGpuThatHasFewest() {
        var gpus = new GpuShares();
        assertThat(gpus.take()).isZero();
        gpus.found(3);
        assertThat(IntStream.generate(gpus::take).limit(5)).containsExactly(1, 2, 0, 1, 2);
        gpus.giveBack(2);
        gpus.giveBack(2);
        assertThat(IntStream.generate(gpus::take).limit(3)).containsExactly(2, 2, 0);
    }
}
