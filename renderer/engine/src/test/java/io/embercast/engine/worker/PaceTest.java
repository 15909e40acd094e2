package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PaceTest {
    private final Pace pace = new Pace();

    @Test
    void onlyStepsThatAreAlwaysLongSlowTheClock() {
        pace.note(2_000_000_000, 1);
        pace.note(100_000_000, 1);
        assertThat(pace.factor(10)).isOne();
        pace.note(200_000_000, 2);
        assertThat(pace.factor(10)).isCloseTo(0.2, within(1e-9));
        assertThat(pace.factor(1)).isOne();
        pace.note(30_000_000, 3);
        assertThat(pace.factor(60)).isOne();
    }
}
