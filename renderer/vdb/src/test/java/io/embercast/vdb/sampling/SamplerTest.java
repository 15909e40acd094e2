package io.embercast.vdb.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.SampleGrids;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SamplerTest {
    private static final Vec3 INDEX = new Vec3(-0.7, 1.2, -2.4);
    private static final Vec3 WORLD = SampleGrids.SKEWED.worldFromIndex(INDEX);

    @Test
    void pointTakesTheNearestVoxel() {
        Grid grid = grid(ValueType.DOUBLE, p -> new double[] {100 * p.x() + 10 * p.y() + p.z()});
        assertThat(Sampler.of(grid, Interpolation.POINT).atWorld(WORLD)).isEqualTo(-100 + 10 - 2);
    }

    @Test
    void trilinearIsExactForAProductOfLines() {
        Grid grid = grid(ValueType.DOUBLE, p -> new double[] {(p.x() + 2) * p.y() * p.z()});
        assertThat(Sampler.of(grid, Interpolation.TRILINEAR).atWorld(WORLD)).isCloseTo(1.3 * 1.2 * -2.4, within(1e-12));
    }

    @Test
    void quadraticIsExactForParabolas() {
        Grid grid = grid(ValueType.DOUBLE, p -> new double[] {p.dot(p)});
        assertThat(Sampler.of(grid, Interpolation.QUADRATIC).atWorld(WORLD)).isCloseTo(INDEX.dot(INDEX), within(1e-12));
    }

    @Test
    void staggeredComponentsLieOnLowerFaces() {
        Grid faces = grid(
                ValueType.VEC3_DOUBLE, p -> p.minus(new Vec3(0.5, 0.5, 0.5)).toArray());
        Grid marked = new Grid("v", faces.tree(), faces.transform(), GridClass.STAGGERED);

        assertThat(Sampler.staggered(faces, Interpolation.TRILINEAR)
                        .vectorAtWorld(WORLD)
                        .toArray())
                .containsExactly(INDEX.toArray(), within(1e-12));
        assertThat(Sampler.of(marked, Interpolation.QUADRATIC)
                        .vectorAtWorld(WORLD)
                        .toArray())
                .containsExactly(INDEX.toArray(), within(1e-12));
    }

    @Test
    void gradientsAreInWorldSpace() {
        Vec3 slope = new Vec3(1, -2, 3);
        Grid grid = grid(ValueType.DOUBLE, p -> new double[] {slope.dot(SampleGrids.SKEWED.worldFromIndex(p))});
        assertThat(Sampler.of(grid, Interpolation.TRILINEAR)
                        .gradientAtWorld(WORLD)
                        .toArray())
                .containsExactly(slope.toArray(), within(1e-12));
    }

    private static Grid grid(ValueType type, Function<Vec3, double[]> atIndex) {
        Tree tree = new Tree(type.of(0));
        for (int i = 0; i < 1000; i++) {
            Coord at = new Coord(i / 100 - 5, i / 10 % 10 - 5, i % 10 - 5);
            tree.put(new Tile(at, 0, type.of(atIndex.apply(at.toVec3())), true));
        }
        return new Grid("", tree, SampleGrids.SKEWED, GridClass.UNKNOWN);
    }
}
