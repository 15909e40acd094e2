package io.embercast.vdb.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SourcesTest {
    @Test
    void shapesHaveTheirVolumes() {
        assertVolume(Fog.sphere(1), 4 * Math.PI / 3);
        assertVolume(Fog.box(new Vec3(1.02, 2.02, 0.5)), 1.02 * 2.02 * 0.5);
        assertVolume(Fog.torus(1, 0.4), 2 * Math.PI * Math.PI * 0.4 * 0.4);
        assertVolume(Fog.octahedron(1.01), 4 * Math.pow(1.01, 3) / 3);
    }

    @Test
    void fogRisesFromTheSurfaceToACoreOfTiles() {
        Grid grid = Fog.sphere(40).toGrid(1, 4);
        Accessor voxels = grid.tree().accessor();

        assertThat(IntStream.rangeClosed(35, 41)
                        .mapToDouble(x -> voxels.get(-x, 0, 0))
                        .toArray())
                .containsExactly(1, 1, 0.75, 0.5, 0.25, 0, 0);
        assertThat(voxels.isActive(40, 0, 0)).isFalse();
        assertThat(voxels.level(0, 0, 0)).isEqualTo(1);
    }

    @Test
    void theTorusLiesFlat() {
        assertThat(Fog.torus(10, 2.5).toGrid(1).summary().indexMax()).contains(new Coord(12, 2, 12));
    }

    @Test
    void refusesAShapeThatCannotFit() {
        assertThatThrownBy(() -> Fog.sphere(1).toGrid(1e-5)).hasMessageContaining("too fine");
        assertThatThrownBy(() -> Fog.sphere(Double.NaN)).hasMessageContaining("radius");
    }

    @Test
    void denseDataLosesWhatIsNearTheBackground() {
        Grid grid = new Dense(1, 2, 3, new float[] {1, 1.05f, 1, 1, 1, 7}).toGrid(Transform.IDENTITY, 1, 0.1f);
        assertThat(grid.tree().activeValues())
                .containsExactly(new Tile(new Coord(0, 1, 2), 0, ValueType.FLOAT.of(7), true));
    }

    private static void assertVolume(Fog fog, double expected) {
        Grid grid = fog.toGrid(0.02);
        assertThat(grid.summary().activeVoxels() * grid.transform().determinant())
                .isCloseTo(expected, within(expected * 0.01));
    }
}
