package io.embercast.vdb.tools;

import static io.embercast.vdb.tools.Comparisons.WORK;
import static io.embercast.vdb.tools.Comparisons.massOf;
import static io.embercast.vdb.tools.Comparisons.sphere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import io.embercast.vdb.sources.Dense;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures of the OpenVDB cookbook, and closed forms. */
class PointToolsTest {
    private static final double[] FOUR = {0, 1, 0, 1.5, 3.5, 1, -1, 6, -2, 1.1, 1.25, 0.06};

    private static PointGrid at(double... positions) {
        return Points.of(positions, Map.of(), Transform.IDENTITY, Codec.NONE, WORK);
    }

    @Test
    void theCookbooksFourPoints() {
        double size = Points.voxelSizeFor(FOUR, 8, WORK);
        PointAttribute radii = PointAttribute.of(AttributeType.of("float", Codec.UNIT_16), 0.1, 0.15, 0.2, 0.5);
        PointGrid grid = Points.of(FOUR, Map.of("pscale", radii), Transform.ofVoxelSize(size), Codec.NONE, WORK);

        assertThat(size).isEqualTo(3.34716);
        assertThat(grid.leafStarts()).containsExactly(0, 1, 4);
        assertThat(grid.where(point -> true)
                        .mapToObj(grid::position)
                        .flatMapToDouble(it -> Arrays.stream(it.toArray()))
                        .toArray())
                .containsExactly(new double[] {-1, 6, -2, 0, 1, 0, 1.1, 1.25, 0.06, 1.5, 3.5, 1}, within(1e-6));
        assertThat(grid.where(point -> true)
                        .mapToDouble(point -> grid.attribute("pscale").get(point, 0))
                        .toArray())
                .containsExactly(new double[] {0.2, 0.0999924, 0.499992, 0.149996}, within(5e-7));
    }

    @Test
    void theCookbooksSphere() {
        Grid sphere = sphere(20, new Vec3(1.5, 2, 3), 0.5);
        PointGrid bare = Scatter.LEAVES.perVoxel(sphere, 8, 0, WORK);
        PointGrid points =
                bare.withGroup("positiveY", point -> bare.position(point).y() > 0);

        assertThat(sphere.summary().leaves()).isEqualTo(660);
        assertThat(points.count()).isEqualTo(2_703_360);
        assertThat(points.leafStarts()).hasSize(661);
        // These depend a little on the random numbers, which are not the cookbook's.
        DoubleSummaryStatistics above = points.where(points.group("positiveY"))
                .mapToDouble(point -> points.position(point).y())
                .summaryStatistics();
        assertThat(above.getCount()).isCloseTo(1_463_740, withinPercentage(0.05));
        assertThat(above.getAverage()).isCloseTo(11.373, within(0.01));
    }

    @Test
    void scatteringFillsALevelSetAndFollowsDensity() {
        Grid ball = sphere(1, Vec3.ZERO, 0.04);
        PointGrid inside = Scatter.INSIDE.total(ball, 8000, 1, WORK);
        assertThat(inside.count()).isEqualTo(8000);
        assertThat(inside.where(point -> inside.position(point).length() > 1.04))
                .isEmpty();
        assertThat(inside.where(point -> inside.position(point).length() < 0.5).count())
                .isCloseTo(1000, withinPercentage(8));

        PointGrid uneven = Scatter.INSIDE.perVoxel(
                new Dense(2, 1, 1, new float[] {1, 3}).toGrid(Transform.IDENTITY, 0, 0), 100, 1, WORK);
        assertThat(uneven.where(point -> true)
                        .mapToObj(uneven::voxel)
                        .collect(Collectors.groupingBy(Coord::x, Collectors.counting())))
                .isEqualTo(Map.of(0, 100L, 1, 300L));
    }

    @Test
    void attributesAndGroupsGoWithTheirPoints() {
        PointGrid before = at(0, 0, 0, 20, 0, 0)
                .withAttribute("id", PointAttribute.of(AttributeType.FLOAT, 7, 8))
                .withGroup("first", point -> point == 0);
        PointGrid after =
                Points.moved(before, () -> point -> before.position(point).times(-1), WORK);

        assertThat(after.position(0)).isEqualTo(new Vec3(-20, 0, 0));
        assertThat(after.attribute("id").get(0, 0)).isEqualTo(8);
        assertThat(after.filtered(after.group("first")).attribute("id").get(0, 0))
                .isEqualTo(7);
        assertThatThrownBy(() -> after.withoutGroup("first").group("first")).hasMessageContaining("no group \"first\"");
        assertThatThrownBy(() -> at(0, Double.NaN, 0)).hasMessageContaining("point 0 is at");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void halvingTheStepShrinksTheErrorByTheOrder(int order) {
        Grid empty = new Grid("v", new Tree(ValueType.VEC3_FLOAT.of(0)), Transform.IDENTITY, GridClass.UNKNOWN);
        Grid box = Fill.voxelizeTiles(
                Fill.box(empty, CoordBox.cube(new Coord(-8, -8, -8), 16), empty.background(), true, WORK), WORK);
        Grid swirl = Combine.map(
                box,
                ValueType.VEC3_FLOAT,
                () -> voxel -> {
                    voxel.result[0] = -voxel.at().y();
                    voxel.result[1] = voxel.at().x();
                },
                WORK);
        IntToDoubleFunction error = steps -> Advection.of(at(3, 0, 0), swirl, order, Math.PI / 2, steps, WORK)
                .position(0)
                .minus(new Vec3(0, 3, 0))
                .length();

        assertThat(error.applyAsDouble(8) / error.applyAsDouble(16)).isCloseTo(1 << order, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1})
    void fogHasTheMassOfItsBallsHoweverCoarse(double voxelSize) {
        double ball = 32 * Math.PI / 105 * Math.pow(0.5, 3);
        PointGrid points = Scatter.INSIDE.total(sphere(1, Vec3.ZERO, 0.2), 50, 0, WORK);
        assertThat(massOf(PointsToFog.convert(points, 0.5, voxelSize, 2, WORK)))
                .isCloseTo(100 * ball, withinPercentage(2));
    }
}
