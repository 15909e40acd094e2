package io.embercast.engine.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DifferenceTest {
    /** sRGB's red is L*a*b* (53.24, 80.09, 67.20), its blue (32.30, 79.19, -107.86), and #777777 has an L* of 50.03. */
    @Test
    void distancesAreThoseOfCielab() {
        assertThat(Difference.deltaE(0, 0xffffff)).isCloseTo(100, within(0.01));
        assertThat(Difference.deltaE(0, 0x777777)).isCloseTo(50.03, within(0.01));
        assertThat(Difference.deltaE(0xff0000, 0x0000ff)).isCloseTo(176.31, within(0.05));
        assertThat(Difference.deltaE(0, 0x010101)).isCloseTo(0.274, within(0.001));
    }
}
