package io.embercast.vdb.tools;

import static io.embercast.vdb.tools.Comparisons.WORK;
import static io.embercast.vdb.tools.Comparisons.largestDifference;
import static io.embercast.vdb.tools.Comparisons.volumeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Transform;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.files.NpyFile;
import io.embercast.vdb.files.Oracles;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.sampling.Sampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each tool beside python3-openvdb or vdb_tool on the same input. The tolerances are those of docs/volume-tools.md. */
class AgainstOpenVdbTest {
    private static final double VOXEL = 0.5;
    private static final double ROUNDING = 1e-5;

    @TempDir
    @SuppressWarnings("NullAway.Init") // JUnit sets it.
    static Path folder;

    @BeforeAll
    static void askOpenVdb() throws IOException, InterruptedException {
        Oracles.python("tools.py", folder);
    }

    private static Grid theirs(String name) {
        return VolumeFile.open(folder.resolve(name.toLowerCase(Locale.ROOT) + ".vdb"))
                .readAll()
                .get(0);
    }

    private static void assertSame(Grid ours, String name) {
        assertThat(largestDifference(ours, theirs(name))).isLessThan(ROUNDING);
        assertThat(ours.summary().activeVoxels())
                .isEqualTo(theirs(name).summary().activeVoxels());
    }

    @Test
    void sphere() {
        assertSame(Comparisons.sphere(10, new Vec3(1.5, 2, 3), VOXEL), "a");
    }

    @ParameterizedTest
    @EnumSource
    void csg(Csg operation) {
        assertSame(operation.of(theirs("a"), theirs("b"), WORK), operation.name());
    }

    @ParameterizedTest
    @EnumSource
    void combine(Combine operation) {
        assertSame(operation.of(theirs("first"), theirs("second"), WORK), operation.name());
    }

    @Test
    void fog() {
        assertSame(LevelSets.toFog(theirs("a"), 0, WORK), "fog");
    }

    @Test
    void gradient() {
        assertSame(Filters.gradient(theirs("a"), WORK), "gradient");
    }

    @Test
    void fill() {
        Grid filled = Fill.box(
                theirs("first"),
                new CoordBox(new Coord(-3, 5, -20), new Coord(140, 30, 9)),
                ValueType.FLOAT.of(2),
                true,
                WORK);
        assertSame(filled, "filled");
        assertThat(filled.summary().leaves())
                .isEqualTo(theirs("filled").summary().leaves());
    }

    @Test
    void signedFloodFill() {
        assertThat(theirs("bare").tree().accessor().get(3, 4, 6)).isPositive();
        assertSame(Fill.signedFlood(theirs("bare"), WORK), "a");
    }

    @Test
    void prune() {
        Grid pruned = Prune.within(0.2, theirs("steps"), WORK);
        assertThat(pruned.summary().leaves())
                .isEqualTo(theirs("pruned").summary().leaves())
                .isBetween(1L, 15L);
        assertThat(largestDifference(pruned, theirs("steps"))).isLessThan(0.1);
    }

    @Test
    void denseArraysInAndOut() throws IOException, InterruptedException {
        Coord offset = new Coord(-1, 2, 3);
        Grid grid = NpyFile.read(folder.resolve("first.npy"), offset, 0, 0.2, WORK);
        assertSame(grid, "first");

        NpyFile.write(folder.resolve("ours.npy"), grid, new CoordBox(offset, offset.plus(19, 12, 16)), WORK);
        String check =
                "import numpy, sys; a, b = map(numpy.load, sys.argv[1:]); print(numpy.array_equal(a, b * (b > 0.2)))";
        assertThat(Oracles.run("python3", "-c", check, folder.resolve("ours.npy"), folder.resolve("first.npy")))
                .isEqualTo("True\n");
    }

    @ParameterizedTest
    @EnumSource
    void resample(Interpolation sampler) {
        Grid ours = Resample.to(theirs("target").transform(), theirs("first"), sampler, WORK);
        assertThat(largestDifference(ours, theirs(sampler.name()))).isLessThan(ROUNDING);
    }

    @Test
    void dilateErodeAndSmooth() {
        assertThat(voxelsBetweenSurfaces(Filters.dilate(theirs("a"), 4, WORK), "dilated"))
                .isLessThan(0.05);
        assertThat(voxelsBetweenSurfaces(Filters.erode(theirs("a"), 4, WORK), "eroded"))
                .isLessThan(0.05);
        assertThat(voxelsBetweenSurfaces(Filters.smooth(theirs("difference"), 1, 1, WORK), "smoothed"))
                .isLessThan(0.5);
        assertThat(voxelsBetweenSurfaces(theirs("difference"), "smoothed")).isGreaterThan(0.5);
    }

    private static double voxelsBetweenSurfaces(Grid ours, String name) {
        Mesh surface = VolumeToMesh.convert(theirs(name), 0, 0, WORK);
        Sampler distances = Sampler.of(ours, Interpolation.TRILINEAR);
        return IntStream.range(0, surface.vertices())
                .mapToDouble(i -> Math.abs(distances.atWorld(surface.vertex(i))) / VOXEL)
                .max()
                .orElseThrow();
    }

    private static Mesh theirMesh() {
        double[] vertices = NpyFile.readPositions(folder.resolve("vertices.npy"));
        float[] positions = new float[vertices.length];
        IntStream.range(0, vertices.length).forEach(i -> positions[i] = (float) vertices[i]);
        return new Mesh(
                positions,
                Arrays.stream(NpyFile.readPositions(folder.resolve("triangles.npy")))
                        .mapToInt(it -> (int) it)
                        .toArray());
    }

    @Test
    void meshToLevelSet() {
        Grid ours = MeshToLevelSet.convert(theirMesh(), Transform.ofVoxelSize(0.4), 3, WORK);
        assertThat(largestDifference(ours, theirs("voxelized")) / 0.4).isLessThan(0.4);
        Accessor voxels = ours.tree().accessor();
        assertThat(theirs("voxelized")
                        .tree()
                        .activeValues()
                        .mapToDouble(it -> Math.abs(it.value().asDouble()
                                        - voxels.get(
                                                it.origin().x(),
                                                it.origin().y(),
                                                it.origin().z()))
                                / 0.4)
                        .average()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    @Test
    void levelSetToMesh() {
        Mesh ours = VolumeToMesh.convert(theirs("difference"), 0, 0, WORK);
        assertThat(2 * ours.faces()).isEqualTo(theirMesh().faces());
        assertThat(volumeOf(ours)).isCloseTo(Math.abs(volumeOf(theirMesh())), withinPercentage(0.1));
    }
}
