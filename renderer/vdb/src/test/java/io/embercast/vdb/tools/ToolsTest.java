package io.embercast.vdb.tools;

import static io.embercast.vdb.tools.Comparisons.WORK;
import static io.embercast.vdb.tools.Comparisons.largestDifference;
import static io.embercast.vdb.tools.Comparisons.massOf;
import static io.embercast.vdb.tools.Comparisons.sphere;
import static io.embercast.vdb.tools.Comparisons.volumeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.sampling.Sampler;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tools against closed forms, and on bad input. */
class ToolsTest {
    private static final Grid BALL = sphere(1, Vec3.ZERO, 0.07);
    private static final Mesh BALL_MESH = VolumeToMesh.convert(BALL, 0, 0, WORK);
    private static final double BALL_VOLUME = 4 * Math.PI / 3;

    private static Grid voxelized(Mesh mesh) {
        return MeshToLevelSet.convert(mesh, BALL.transform(), 3, WORK);
    }

    @Test
    void aBoxAndATorusHaveTheirVolumes() {
        Vec3 center = new Vec3(0.31, -7, 2);
        assertThat(volumeOf(LevelSets.of(LevelSets.Solid.box(new Vec3(1, 2, 3)), center, 0.06, 3, WORK)))
                .isCloseTo(6, withinPercentage(1));
        assertThat(volumeOf(LevelSets.of(LevelSets.Solid.torus(1, 0.4), center, 0.04, 3, WORK)))
                .isCloseTo(2 * Math.PI * Math.PI * 0.16, withinPercentage(1));
    }

    @Test
    void adaptivityLeavesFewerFacesOnAClosedSurface() {
        Mesh coarse = VolumeToMesh.convert(BALL, 0, 0.5, WORK);
        assertThat(coarse.faces()).isLessThan(BALL_MESH.faces() / 4);
        assertThat(volumeOf(coarse)).isCloseTo(BALL_VOLUME, withinPercentage(4));
        int[] corners = coarse.triangulated();
        List<List<Integer>> edges = IntStream.range(0, corners.length)
                .mapToObj(i -> List.of(corners[i], corners[i - i % 3 + (i + 1) % 3]))
                .toList();
        assertThat(edges.stream().map(edge -> List.of(edge.get(1), edge.get(0))).collect(Collectors.toSet()))
                .isEqualTo(Set.copyOf(edges));
    }

    @Test
    void fogHasASurfaceThatFacesOutwards() {
        double radius = 1 - 1.5 * 0.07;
        assertThat(volumeOf(VolumeToMesh.convert(LevelSets.toFog(BALL, 0, WORK), 0.5, 0, WORK)))
                .isCloseTo(BALL_VOLUME * Math.pow(radius, 3), withinPercentage(1));
    }

    @Test
    void aMeshWithHolesSplitSeamsAndFlippedFacesIsStillSolid() {
        int[] corners = BALL_MESH.triangulated();
        Random random = new Random(1);
        FloatBuffer soup = FloatBuffer.allocate(3 * corners.length);
        for (int first = 0; first < corners.length; first += 3) {
            boolean isFlipped = random.nextInt(5) == 0;
            boolean isKept = BALL_MESH.vertex(corners[first]).z() < 0.9 && random.nextInt(40) > 0;
            for (int i = 0; i < 3 && isKept; i++) {
                soup.put(BALL_MESH.positions(), 3 * corners[first + (isFlipped ? 2 - i : i)], 3);
            }
        }
        Grid solid = voxelized(new Mesh(
                Arrays.copyOf(soup.array(), soup.position()),
                IntStream.range(0, soup.position() / 3).toArray()));

        assertThat(volumeOf(solid)).isCloseTo(BALL_VOLUME - Math.PI * 0.01 * 2.9 / 3, withinPercentage(1.5));
        assertThat(solid.tree().accessor().get(0, 0, 0)).isNegative();
    }

    @Test
    void partsThatOverlapBecomeOneSolid() {
        float[] positions = Arrays.copyOf(BALL_MESH.positions(), 6 * BALL_MESH.vertices());
        IntStream.range(0, positions.length / 2)
                .forEach(i -> positions[positions.length / 2 + i] = positions[i] + (i % 3 == 0 ? 0.7f : 0));
        int[] one = BALL_MESH.triangulated();
        Grid both = voxelized(new Mesh(
                positions,
                IntStream.concat(Arrays.stream(one), Arrays.stream(one).map(it -> it + BALL_MESH.vertices()))
                        .toArray()));

        assertThat(largestDifference(both, Csg.UNION.of(BALL, sphere(1, new Vec3(0.7, 0, 0), 0.07), WORK)))
                .isLessThan(0.04);
    }

    @Test
    void aSheetHasAnInsideOnceItHasAThickness() {
        Mesh sheet = new Mesh(new float[] {0, 0, 0, 2, 0, 0, 2, 0, 2, 0, 0, 2}, new int[0], new int[] {0, 1, 2, 3});
        Grid slab = MeshToLevelSet.convert(sheet, Transform.ofVoxelSize(0.05), 3, 0.2, WORK);
        assertThat(Sampler.of(slab, Interpolation.TRILINEAR).atWorld(new Vec3(1, 0.05, 1)))
                .isCloseTo(-0.05, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -0.4})
    void anOffsetMayBeWiderThanTheBand(double distance) {
        assertThat(largestDifference(LevelSets.offset(BALL, distance, WORK), sphere(1 + distance, Vec3.ZERO, 0.07)))
                .isLessThan(0.005);
    }

    @Test
    void aScaledLevelSetKeepsTrueDistances() {
        Vec3 to = new Vec3(0.3, 5, -1);
        Grid moved = Resample.moved(
                Transform.placing(to, new Vec3(10, 20, 30), new Vec3(1.5, 1.5, 1.5)),
                BALL,
                Interpolation.TRILINEAR,
                WORK);
        assertThat(largestDifference(moved, sphere(1.5, to, 0.07))).isLessThan(0.005);
    }

    @Test
    void fogDilatesErodesAndKeepsItsMassWhenSmoothed() {
        Grid empty = new Grid("fog", new Tree(ValueType.FLOAT.of(0)), Transform.IDENTITY, GridClass.FOG_VOLUME);
        Grid cube = Fill.box(empty, CoordBox.cube(new Coord(-16, -16, -16), 32), ValueType.FLOAT.of(1), true, WORK);

        assertThat(massOf(Filters.dilate(cube, 1, WORK))).isEqualTo(32 * 32 * 38);
        assertThat(massOf(Filters.erode(cube, 2, WORK))).isEqualTo(28 * 28 * 28);
        Grid smooth = Filters.smooth(cube, 1, 1, WORK);
        assertThat(massOf(smooth)).isCloseTo(32 * 32 * 32, withinPercentage(0.001));
        assertThat(smooth.tree().accessor().get(16, 0, 0)).isCloseTo(1 / 3.0, within(1e-6));
    }

    @Test
    void aNewBackgroundKeepsItsSignAndTheBand() {
        Grid changed = Combine.withBackground(BALL, ValueType.FLOAT.of(9), WORK);
        Accessor voxels = changed.tree().accessor();
        assertThat(List.of(voxels.get(0, 0, 0), voxels.get(99, 0, 0), voxels.get(14, 0, 0)))
                .containsExactly(-9.0, 9.0, BALL.tree().accessor().get(14, 0, 0));
        assertThat(changed.tree().allValues().filter(Tile::active).count())
                .isEqualTo(BALL.summary().activeVoxels());
    }

    @Test
    void theCostFollowsTheActiveVoxelsAndNotTheirBox() {
        Work tight = new Work(8 << 20, (stage, share) -> {});
        Grid apart = Csg.UNION.of(BALL, sphere(1, new Vec3(7000, 7000, 7000), 0.07), tight);
        Grid turned = Resample.moved(
                Transform.placing(Vec3.ZERO, new Vec3(0, 30, 0), new Vec3(1, 1, 1)),
                apart,
                Interpolation.TRILINEAR,
                tight);
        assertThat(turned.summary().leaves()).isLessThan(3 * BALL.summary().leaves());
    }

    @Test
    void mismatchedTransformsAndFogAreRefusedByName() {
        assertThatThrownBy(() -> Csg.UNION.of(BALL, sphere(1, Vec3.ZERO, 0.2).withName("other"), WORK))
                .hasMessageContainingAll("\"other\"", "\"surface\"", "0.2000", "Resample");
        assertThatThrownBy(
                        () -> Csg.UNION.of(BALL, LevelSets.toFog(BALL, 0, WORK).withName("mist"), WORK))
                .hasMessageContaining("\"mist\" is not a level set");
    }

    @Test
    void whatWouldPassTheBudgetIsRefusedBeforeItStarts() {
        Work small = new Work(10 << 20, (stage, share) -> fail("It started " + stage));
        Grid fog = LevelSets.toFog(BALL, 0, WORK);
        Transform fine = Transform.ofVoxelSize(1e-4);
        List<ThrowingCallable> tools = List.of(
                () -> LevelSets.of(LevelSets.Solid.sphere(1), Vec3.ZERO, 1e-4, 3, small),
                () -> MeshToLevelSet.convert(BALL_MESH, fine, 3, small),
                () -> Resample.to(fine, fog, Interpolation.POINT, small),
                () -> Fill.box(fog, CoordBox.cube(Coord.ZERO, 100_001), ValueType.FLOAT.of(1), true, small));
        tools.forEach(tool -> assertThatThrownBy(tool).hasMessageContainingAll("would take about", "budget is 10 MB"));
    }

    @Test
    void workShowsItsProgressAndCanBeCancelled() {
        List<Double> shares = new ArrayList<>();
        AtomicReference<Work> work = new AtomicReference<>();
        work.set(new Work(Long.MAX_VALUE, (stage, share) -> {
            shares.add(share);
            if (shares.size() == 3) {
                Objects.requireNonNull(work.get()).cancel();
            }
        }));
        assertThatThrownBy(() -> Filters.gradient(sphere(1, Vec3.ZERO, 0.02), Objects.requireNonNull(work.get())))
                .isInstanceOf(CancellationException.class);
        assertThat(shares).isSorted().allMatch(share -> share > 0 && share < 1);
    }
}
