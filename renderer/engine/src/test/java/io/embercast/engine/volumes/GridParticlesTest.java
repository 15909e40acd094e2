package io.embercast.engine.volumes;

import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.volumes.Voxels.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.graph.problems.EffectException;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Particles that read grids. */
class GridParticlesTest {
    private static final CoordBox TWO_METRES = CoordBox.cube(new Coord(-10, -10, -10), 21);
    private static Voxels voxels;

    @BeforeAll
    static void writeGrids(@TempDir Path folder) {
        Transform tenths = Transform.ofVoxelSize(0.1);
        Grid slope = Voxels.filled(
                TWO_METRES,
                tenths,
                ValueType.FLOAT.of(0),
                at -> ValueType.FLOAT.of(7 + at.x() + 2 * at.y() - 3 * at.z()));
        Grid whirl = Voxels.filled(
                TWO_METRES, tenths, ValueType.VEC3_FLOAT.of(0), at -> ValueType.VEC3_FLOAT.of(-at.y(), at.x(), 0));
        // Each component of a staggered grid is stored half a voxel back along its own axis.
        Tree faces = Voxels.filled(
                        TWO_METRES,
                        tenths,
                        ValueType.VEC3_FLOAT.of(0),
                        at -> ValueType.VEC3_FLOAT.of(at.x() - 0.05, at.y() - 0.05, at.z() - 0.05))
                .tree();
        Grid steps = Voxels.filled(
                CoordBox.cube(Coord.ZERO, 40),
                Transform.ofVoxelSize(0.05),
                ValueType.FLOAT.of(0),
                at -> ValueType.FLOAT.of(at.x() < 0.975 ? 1 : 3));
        voxels = new Voxels(folder)
                .with("a", slope, whirl.withName("vel"), new Grid("faces", faces, tenths, GridClass.STAGGERED))
                .with("steps", steps)
                .with("none", Voxels.cube(1, 1, 0))
                .with("ball", Voxels.ball(0.7));
    }

    private static List<double[]> read(String nodes, double seconds, String attribute) {
        try (Rig rig = voxels.play(nodes, "s")) {
            assertThat(rig.playback().problems()).isEmpty();
            return rig.particles(seconds).stream()
                    .map(it -> Rig.vector(it.get(attribute)))
                    .toList();
        }
    }

    private static double[] sampled(String nodes, String formula) {
        return read(nodes + burst(1).set("custom", formula), 0, "custom").get(0);
    }

    @Test
    void aGridAndItsGradientAreReadWhereTheVolumeStands() {
        String moved = volume("v", "'source': '=a', 'position': [5, 0, 0], 'rotation': [0, 0, 90], 'scale': 2");
        String at = "vec3(5 - 0.66, 0.24, 0.5)";

        assertThat(sampled(moved, "vec4(sampleGridGradient(v, %s), sampleGrid(v, %s))".formatted(at, at)))
                .containsExactly(new double[] {-1, 0.5, -1.5, 7 + 0.12 + 0.66 - 0.75}, within(0.002));
        assertThat(sampled(moved, "vec4(sampleGridVelocity(v, %s), sampleGrid(v, 0))".formatted(at)))
                .containsExactly(new double[] {-0.24, -0.66, 0, 0}, within(0.002));
    }

    @Test
    void aStaggeredGridIsReadAtItsFaces() {
        assertThat(sampled("", "vec4(sampleGridVelocity(grid(a, \\'faces\\'), vec3(0.13, -0.4, 0.27)), 0)"))
                .containsExactly(new double[] {0.13, -0.4, 0.27, 0}, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(strings = {"world", "local"})
    void birthsFollowTheDensityWhereverTheEmitterIs(String space) {
        Systems born = burst(8000)
                .with("'position': [9, 9, 9], 'scale': 3, 'space': '" + space + "'")
                .initialize("shapeVolume", "'grid': '=steps'");

        List<double[]> places = read(born.toString(), 0, "position");

        assertThat(places).hasSize(8000).allMatch(it -> Arrays.stream(it).allMatch(x -> x > -0.051 && x < 2.001));
        assertThat(places.stream().filter(it -> it[0] > 0.975).count() / 8000.0).isCloseTo(0.75, within(0.015));
        assertThat(places.stream().mapToDouble(it -> it[1]).average().orElseThrow())
                .isCloseTo(0.975, within(0.02));
    }

    @Test
    void birthsFillALevelSetAndAnEmptyGridHasNone() {
        List<double[]> places =
                read(burst(4000).initialize("shapeVolume", "'grid': '=ball'").toString(), 0, "position");

        assertThat(places).allMatch(it -> length(it) < 0.701);
        assertThat(places.stream().filter(it -> length(it) < 0.34).count() / 4000.0)
                .isCloseTo(0.125, within(0.015));
        assertThat(read(burst(9).initialize("shapeVolume", "'grid': '=none'").toString(), 0, "position"))
                .isEmpty();
    }

    @Test
    void aWhirlCarriesAParticleRoundItsCircle() {
        Systems carried = burst(1).set("position", "vec3(0.5, 0, 0)").update("advect", "'grid': '=a', 'drag': 1000");

        assertThat(read(carried.toString(), 3, "position").get(0))
                .containsExactly(new double[] {0.5 * Math.cos(3), 0.5 * Math.sin(3), 0}, within(0.004));
    }

    /** At 12 m/s, a step goes far past the narrow band. */
    @ParameterizedTest
    @CsvSource({"2, 0.01", "12, 0.25"})
    void particlesBounceOffALevelSet(double speed, double tolerance) {
        Systems thrown = burst(50)
                .initialize("shapeSphere", "'radius': 1.5, 'surface': true, 'speed': " + -speed)
                .update("collideLevelSet", "'grid': '=ball', 'bounce': 0.5, 'friction': 0");
        double seconds = 1.6 / speed;

        assertThat(read(thrown.toString(), seconds, "velocity"))
                .allMatch(it -> Math.abs(length(it) - speed / 2) < tolerance);
        assertThat(read(thrown.toString(), seconds, "position")).allMatch(it -> Math.abs(length(it) - 1.1) < 0.05);
    }

    @Test
    void particlesSettleOnALevelSetFromFarOutsideAndDeepInside() {
        Systems drawn = burst(300)
                .set("position", "randomDirection() * randomBetween(0.1, 4)")
                .update("conformLevelSet", "'grid': '=grid(ball, \\'\\', 0, 0, 2)', 'offset': 0.02")
                .update("drag", "");

        assertThat(read(drawn.toString(), 4, "position"))
                .hasSize(300)
                .allMatch(it -> Math.abs(length(it) - 1.42) < 0.01);
    }

    @Test
    void killLevelSetLeavesThoseOutside() {
        Systems culled =
                burst(2000).initialize("shapeSphere", "'radius': 1.4").update("killLevelSet", "'grid': '=ball'");

        assertThat(read(culled.toString(), 0.05, "position"))
                .hasSizeBetween(1700, 1800)
                .allMatch(it -> length(it) > 0.699);
    }

    @Test
    void aVolumeThatIsItsOwnSourceIsACycle() {
        assertThatThrownBy(() -> voxels.play(volume("v", "'source': '=w'") + volume("w", "'source': '=grid(v)'")))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining("v -> w -> v");
    }

    private static double length(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    }
}
