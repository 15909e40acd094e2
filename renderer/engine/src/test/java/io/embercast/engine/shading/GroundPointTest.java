package io.embercast.engine.shading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import org.junit.jupiter.api.Test;

class GroundPointTest {
    @Test
    void theMiddleOfTheBackgroundIsWhereTheLineOfSightMeetsTheGround() {
        try (Rig rig = Rig.of("""
                'main': {'type': 'scene', 'inputs': {'background': '=groundPoint(1)', 'toneMapper': 'none'}},
                'view': {'type': 'camera', 'inputs': {'position': [1, 5, 7], 'lookAt': [2, 3, 5]}}
                """)) {
            assertThat(rig.linear(0, 3, 3).center()).containsExactly(new double[] {3, 1, 3}, within(0.01));
        }
    }
}
