package io.embercast.vdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TransformTest {
    private static final Transform MAP = SampleGrids.SKEWED;
    private static final Vec3 POINT = new Vec3(2, 4, 8);

    @Test
    void mapsPointsBothWays() {
        Vec3 world = MAP.worldFromIndex(POINT);
        assertThat(world).isEqualTo(new Vec3(-3, -1, 20));
        assertThat(MAP.indexFromWorld(world)).isEqualTo(POINT);
        assertThat(MAP.then(MAP.inverse()).worldFromIndex(POINT)).isEqualTo(POINT);
        assertThat(Transform.ofMatrix(MAP.worldFromIndexMatrix())).isEqualTo(MAP);
    }

    @Test
    void aGradientKeepsItsProductWithADirection() {
        Vec3 gradient = new Vec3(1, -2, 5);
        assertThat(MAP.worldFromIndexGradient(gradient).dot(MAP.worldFromIndexDirection(POINT)))
                .isCloseTo(gradient.dot(POINT), within(1e-12));
    }

    @Test
    void refusesFlatVoxels() {
        assertThatThrownBy(() -> Transform.ofVoxelSize(0)).hasMessageContaining("no volume");
    }
}
