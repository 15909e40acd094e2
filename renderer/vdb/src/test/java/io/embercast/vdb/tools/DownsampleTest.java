package io.embercast.vdb.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownsampleTest {
    /** The integral of a grid, and of x times it. */
    private static double[] moments(Grid grid) {
        double[] sums = new double[2];
        grid.tree().activeValues().forEach(tile -> {
            double mass = tile.value().asDouble()
                    * (double) tile.voxels()
                    * grid.transform().determinant();
            sums[0] += mass;
            sums[1] += mass
                    * grid.transform()
                            .worldFromIndex(tile.origin().toVec3().plus(new Vec3((tile.width() - 1) / 2.0, 0, 0)))
                            .x();
        });
        return sums;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 32, 256})
    void aFogKeepsItsMassAndStaysWithinHalfAVoxelOfItsPlace(int factor) {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        tree.put(new Tile(new Coord(-128, 0, 0), 2, ValueType.FLOAT.of(0.001), true));
        tree.put(new Tile(new Coord(40, -8, 8), 1, ValueType.FLOAT.of(2), true));
        Accessor voxels = tree.accessor();
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            voxels.set(random.nextInt(60) - 30, -20 - random.nextInt(30), random.nextInt(60) - 30, random.nextDouble());
        }
        voxels.set(500, 0, 0, ValueType.FLOAT.of(1000), false);
        Grid fine = new Grid(
                "density", tree, Transform.ofVoxelSize(new Vec3(0.5, 1, 2), new Vec3(3, 0, 0)), GridClass.FOG_VOLUME);

        double[] before = moments(fine);
        double[] after = moments(Downsample.by(factor, fine));

        assertThat(after[0]).isCloseTo(before[0], withinPercentage(0.01));
        assertThat(after[1] / after[0]).isCloseTo(before[1] / before[0], within(0.25 * (factor - 1) + 1e-3));
    }

    @Test
    void aLevelSetKeepsTheSignOfItsInactiveInside() {
        Tree tree = new Tree(ValueType.FLOAT.of(3));
        tree.put(new Tile(Coord.ZERO, 2, ValueType.FLOAT.of(-3), false));

        Accessor coarse = Downsample.by(4, new Grid("surface", tree, Transform.IDENTITY, GridClass.LEVEL_SET))
                .tree()
                .accessor();

        assertThat(new double[] {coarse.get(31, 0, 0), coarse.get(32, 0, 0)}).containsExactly(-3, 3);
    }
}
