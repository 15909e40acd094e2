package io.embercast.engine.volumes;

import static io.embercast.engine.volumes.Voxels.BACKLIT;
import static io.embercast.engine.volumes.Voxels.absorbing;
import static io.embercast.engine.volumes.Voxels.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.grids.BrickBudget;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.ReadyScenes;
import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.files.VolumeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What files hold is drawn, whole and in its place. */
class SourcesTest {
    @TempDir
    Path folder;

    private Voxels voxels;

    @BeforeEach
    void start() {
        voxels = new Voxels(folder);
    }

    @AfterEach
    void restoreBudget() {
        System.clearProperty(BrickBudget.PROPERTY);
    }

    private static Grid fog(Tree tree, Transform transform) {
        return new Grid("density", tree, transform, GridClass.FOG_VOLUME);
    }

    private static Tree empty() {
        return new Tree(ValueType.FLOAT.of(0));
    }

    /** The integral of the density over all space, and the x and y of its centre of mass, as the picture shows them. */
    private double[] massSeen(String moreInputs) {
        int side = 100;
        try (Rig rig = voxels.play(BACKLIT + absorbing(1, "'step': 0.25, " + moreInputs))) {
            double[] through = rig.linear(0, side, side).channel(0);
            double[] sums = new double[3];
            for (int i = 0; i < through.length; i++) {
                double mass = -Math.log(through[i]) * 4 / (side * side);
                sums[0] += mass;
                sums[1] += mass * ((i % side + 0.5) * 2 / side - 1);
                sums[2] += mass * (1 - (Math.floorDiv(i, side) + 0.5) * 2 / side);
            }
            return new double[] {sums[0], sums[1] / sums[0], sums[2] / sums[0]};
        }
    }

    @Test
    void aBoxOfTilesIsSolid() {
        Tree tree = empty();
        IntStream.range(0, 64)
                .forEach(i -> tree.put(new Tile(
                        new Coord(8 * (i & 3) - 16, 8 * (i >> 2 & 3) - 16, 8 * (i >> 4) - 16),
                        1,
                        ValueType.FLOAT.of(2),
                        true)));
        try (Rig rig = voxels.with("a", fog(tree, Transform.ofVoxelSize(1 / 32.0)))
                .play(BACKLIT + absorbing(1, "'scale': [3, 3, 1]"))) {
            assertThat(rig.linear(0, 64, 64).channel(0)).containsOnly(new double[] {Math.exp(-2)}, within(0.001));
        }
    }

    @Test
    void voxelsOnBothSidesOfTheOriginAreDrawn() {
        Tree tree = empty();
        tree.accessor().set(-1, -1, -1, 1);
        tree.accessor().set(0, 0, 0, 3);
        voxels.with("a", fog(tree, Transform.ofVoxelSize(0.4)));

        assertThat(massSeen("")).containsExactly(new double[] {4 * 0.064, -0.1, -0.1}, within(0.002));
    }

    @Test
    void aGridWithNoActiveVoxelShowsTheBackground() {
        Tree tree = empty();
        tree.accessor().set(1, 1, 1, ValueType.FLOAT.of(5), false);

        assertThat(voxels.with("a", fog(tree, Transform.ofVoxelSize(0.1)))
                        .center(BACKLIT + absorbing(50, "'density': 1")))
                .containsOnly(1);
    }

    @Test
    void aNanVoxelIsLeftOut() {
        Grid cube = Voxels.cube(1, 20, 1);
        cube.tree().accessor().set(10, 10, 10, Double.NaN);
        voxels.with("a", cube);

        assertThat(massSeen("")[0]).isCloseTo(1, within(0.01));
    }

    @Test
    void unevenTurnedAndShiftedVoxelsAreInTheirPlace() {
        Tree tree = empty();
        tree.accessor().set(3, 1, -2, 10);
        Transform uneven = Transform.ofVoxelSize(new Vec3(0.05, 0.1, 0.15), new Vec3(0.2, -0.4, 0));
        Transform turned =
                uneven.then(new Transform(new Vec3(0.8, 0.6, 0), new Vec3(-0.6, 0.8, 0), new Vec3(0, 0, 1), Vec3.ZERO));

        voxels.with("a", fog(tree, uneven));
        assertThat(massSeen("")).containsExactly(new double[] {0.0075, 0.35, -0.3}, within(0.001));
        assertThat(massSeen("'upAxis': 'z', 'position': [0, 0.5, 0]"))
                .containsExactly(new double[] {0.0075, 0.35, 0.2}, within(0.001));
        voxels.with("a", fog(tree, turned));
        assertThat(massSeen("'detail': 2")).containsExactly(new double[] {0.0075, 0.46, -0.03}, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "'fogSphere(0.8, 0, 128)', 2.1447",
        "'fogBox(vec3(1, 1.5, 0.8), 0, 128)', 1.2",
        "'fogTorus(0.6, 0.3, 0, 128)', 1.0659",
        "'fogOctahedron(0.9, 0, 128)', 0.972"
    })
    void shapesHaveTheirVolumeLessHalfAVoxelOfSkin(String shape, double cubicMetres) {
        assertThat(massSeenOf(shape)).isBetween(0.93 * cubicMetres, cubicMetres);
    }

    private double massSeenOf(String shape) {
        try (Rig rig =
                voxels.play(BACKLIT + volume("v", "'source': '=" + shape + "', 'scattering': 0, 'absorption': 1"))) {
            return Arrays.stream(rig.linear(0, 80, 80).channel(0))
                    .map(it -> -Math.log(it) * 4 / 6400)
                    .sum();
        }
    }

    @Test
    void gridsThatShareATreeOrANameAreEachUsable() {
        Grid cube = Voxels.cube(1, 16, 1);
        voxels.with(
                "a",
                cube,
                Voxels.cube(1, 16, 2),
                cube.withName("twin").withTransform(cube.transform().then(Transform.ofVoxelSize(0.5))));

        assertThat(Stream.of("density", "density[1]", "twin")
                        .mapToDouble(name -> massSeen("'grid': '" + name + "'")[0])
                        .toArray())
                .containsExactly(new double[] {1, 2, 0.125}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "a | 'grid': 'densty' | no grid \"densty\". Its grids are \"density\"",
                "gone | 'step': 1 | is missing",
                "text | 'step': 1 | it is not a .vdb"
            })
    void aGridThatCannotBeHadIsMagentaAndReportedOnItsNode(String asset, String inputs, String cause)
            throws IOException {
        voxels.with("a", Voxels.cube(1, 8, 1))
                .with("gone", folder.resolve("gone"))
                .with("text", Files.writeString(folder.resolve("t"), "smoke"));
        try (Rig rig = voxels.play(Rig.FLAT_SCENE + volume("v", "'source': '=" + asset + "', " + inputs))) {
            assertThat(rig.linear(0, 17, 17).center()).containsExactly(new double[] {1, 0, 1}, within(0.01));
            assertThat(rig.playback().problems()).singleElement().satisfies(problem -> {
                assertThat(problem.node()).isEqualTo("v");
                assertThat(problem.message()).contains(cause);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSequencePlaysInNumberOrderAndPastAFrameThatIsCutShort(boolean isZipped) throws IOException {
        Path frames = Files.createDirectory(folder.resolve("frames"));
        for (int frame = 8; frame <= 11; frame++) {
            VolumeFile.write(frames.resolve("puff_" + frame + ".vdb"), List.of(Voxels.cube(1, 8, frame / 10.0)));
        }
        byte[] whole = Files.readAllBytes(frames.resolve("puff_10.vdb"));
        Files.write(frames.resolve("puff_10.vdb"), Arrays.copyOf(whole, whole.length - 30));
        Files.writeString(frames.resolve("._puff_1.vdb"), "what macOS adds");
        voxels.with("a", isZipped ? zip(frames) : frames);

        try (Rig rig =
                voxels.play(BACKLIT + volume("v", "'source': '=sequence(a, 10)', 'scattering': 0, 'absorption': 1"))) {
            double[] densities = DoubleStream.of(0, 0.1, 0.2, 0.3, 0.4, 0.25)
                    .map(time -> -Math.log(rig.linear(time, 9, 9).center()[0]))
                    .toArray();

            assertThat(densities).containsExactly(new double[] {0.8, 0.9, 0.9, 1.1, 0.8, 0.9}, within(0.005));
            assertThat(rig.playback().isAnimated()).isTrue();
            assertThat(rig.playback().problems())
                    .singleElement()
                    .satisfies(it -> assertThat(it.message()).contains("frame 3 of 4", "puff_10.vdb"));
        }
    }

    private Path zip(Path frames) throws IOException {
        Path file = folder.resolve("frames.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> files = Files.list(frames)) {
            for (Path frame : files.toList()) {
                zip.putNextEntry(new ZipEntry("cache/" + frame.getFileName()));
                Files.copy(frame, zip);
            }
        }
        return file;
    }

    @Test
    void aVolumePastTheBudgetIsCoarserAndSaysSo() {
        System.setProperty(BrickBudget.PROPERTY, "2");
        Tree huge = empty();
        huge.put(new Tile(Coord.ZERO, Tree.ROOT_LEVEL, ValueType.FLOAT.of(1), true));
        for (Grid cube : List.of(
                Voxels.cube(1, 80, 1),
                fog(huge, Transform.ofVoxelSize(new Vec3(1, 1, 1).times(1 / 4096.0), new Vec3(-0.5, -0.5, -0.5))))) {
            voxels.with("a", cube);
            assertThat(massSeen("")).containsExactly(new double[] {1, 0, 0}, within(0.01));
            try (Rig rig = voxels.play(absorbing(1, ""))) {
                assertThat(rig.playback().problems())
                        .singleElement()
                        .satisfies(it -> assertThat(it.message()).contains("times as wide", "2 MB"));
            }
        }
    }

    @Test
    void memoryFollowsTheLeavesAndNotTheSpaceBetweenThem() {
        assertThat((double) bytesForPuffs(10_000)).isLessThan(1.3 * (double) bytesForPuffs(48));
    }

    private long bytesForPuffs(int voxelsApart) {
        Grid puffs = Voxels.cube(1, 40, 1);
        Accessor other = puffs.tree().accessor();
        IntStream.range(0, 64_000)
                .forEach(i -> other.set(voxelsApart + i % 40, voxelsApart + i / 40 % 40, voxelsApart + i / 1600, 2));
        long before = Texture.bytesInUse();
        double away = -voxelsApart / 40.0;
        try (Rig rig = voxels.with("a", puffs).play(BACKLIT + absorbing(1, "'position': " + away))) {
            assertThat(rig.linear(0, 9, 9).center()[0]).isCloseTo(Math.exp(-2), within(0.003));
            return Texture.bytesInUse() - before;
        }
    }

    static Stream<Path> corpus() throws IOException {
        String corpus = System.getenv("EMBERCAST_CORPUS");
        assumeTrue(corpus != null, "EMBERCAST_CORPUS is not set");
        try (Stream<Path> files = Files.list(Path.of(corpus, "vdb"))) {
            return files.filter(file -> !file.getFileName().toString().contains("point")).sorted().toList().stream();
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("corpus")
    void aRealFileGetsASceneThatShowsItLitAndFramed(Path file) throws IOException {
        Effect effect = ReadyScenes.forAsset("x", "x", Inspector.inspect(file, "x"));
        try (Rig rig = new Rig(effect, new AssetFiles(Map.of("voxels", file)))) {
            Rig.Pixels picture = rig.linear(0.1, 64, 64);
            double sky = picture.rgb(0, 0)[0];

            assertThat(rig.playback().problems()).isEmpty();
            assertThat(Arrays.stream(picture.channel(0))
                            .filter(it -> it > 3 * sky)
                            .count())
                    .isBetween(20L, 3000L);
            assertThat(IntStream.range(0, 64)
                            .mapToDouble(i -> picture.rgb(i, 0)[0] + picture.rgb(0, i)[0])
                            .toArray())
                    .containsOnly(2 * sky);
        }
    }
}
