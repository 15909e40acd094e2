package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.SampleGrids;
import io.embercast.vdb.Tile;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Awkward files, written by OpenVDB itself. */
class OpenVdbReadingTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() throws Exception {
        Oracles.python("pitfalls.py", folder);
    }

    private static VolumeFile open(String name) {
        return VolumeFile.open(folder.resolve(name), name);
    }

    @Test
    void aPrunedBoxIsSolid() {
        Grid grid = open("tiles.vdb").read("density");
        assertThat(grid.tree().leaves()).isEmpty();
        assertThat(grid.summary().activeVoxels()).isEqualTo(32 * 32 * 32);
        assertThat(grid.tree().activeTiles())
                .hasSize(64)
                .allMatch(tile -> tile.value().asDouble() == 1);
    }

    @Test
    void metadataKeepsItsTypes() {
        Map<String, MetadataValue> metadata = open("tiles.vdb").metadata();
        assertThat(metadata.get("artist").decoded()).isEqualTo("Zoë");
        assertThat(metadata.get("frame").decoded()).isEqualTo(12L);
        assertThat(metadata.get("wind").decoded()).isEqualTo(List.of(1.0, 2.0, 3.5));
    }

    @Test
    void voxelsOnBothSidesOfTheOriginInAGridWithNoName() {
        VolumeFile file = open("unnamed.vdb");
        assertThat(file.grids()).extracting(GridInfo::name).containsExactly("[0]");
        assertThat(file.read("").tree().activeValues())
                .containsExactly(
                        new Tile(new Coord(-1, -1, -1), 0, ValueType.FLOAT.of(2), true),
                        new Tile(Coord.ZERO, 0, ValueType.FLOAT.of(3), true));
    }

    @Test
    void anEmptyGridIsItsBackground() {
        Grid grid = open("empty.vdb").read("density");
        assertThat(grid.tree().accessor().get(0, 0, 0)).isEqualTo(0.25);
        assertThat(grid.summary().indexMin()).isEmpty();
        assertThat(grid.summary().max()).isEmpty();
    }

    @Test
    void stretchedAndTurnedGridsLieWhereOpenVdbPutsThem() throws Exception {
        Oracles.assertPythonAgrees(folder.resolve("transforms.vdb"));
        assertThat(open("transforms.vdb").summarize("stretched").voxelSize()).isEqualTo(new Vec3(1, 2, 3));
        assertThat(open("transforms.vdb").read("turned").transform().worldFromIndex(new Vec3(1, 0, 0)))
                .isEqualTo(new Vec3(5, 8, 7));
    }

    @Test
    void instancesShareATreeAndLoadAlone() {
        List<Grid> grids = open("instances.vdb").readAll();
        assertThat(grids.get(1).tree()).isSameAs(grids.get(0).tree());
        GridSummary instance = open("instances.vdb").summarize("instance");
        assertThat(instance.activeVoxels()).isEqualTo(32 * 32 * 32);
        assertThat(instance.voxelSize().x()).isEqualTo(0.5);
    }

    @Test
    void namesakesAreToldApart() {
        VolumeFile file = open("namesakes.vdb");
        assertThat(file.grids()).extracting(GridInfo::name).containsExactly("density", "density[1]");
        assertThat(file.read("density[0]").tree().accessor().get(0, 0, 0)).isEqualTo(1);
        assertThat(file.read("density[1]").tree().accessor().get(0, 0, 0)).isEqualTo(2);
        assertThatThrownBy(() -> file.read("heat"))
                .hasMessage("namesakes.vdb: there is no grid \"heat\"; the file has \"density\", \"density[1]\"");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFrustumIsRefusedByNameAndHidesNothing(boolean asStream) throws Exception {
        VolumeFile file = asStream ? stream("frustum.vdb") : open("frustum.vdb");
        assertThat(file.grids()).extracting(GridInfo::isReadable).containsExactly(true, false, true);
        assertThatThrownBy(() -> file.read("camera"))
                .isInstanceOf(VolumeException.class)
                .hasMessageContainingAll("\"camera\"", "frustum transform");
        assertThat(Stream.of("before", "density")
                        .map(name -> file.summarize(name).activeVoxels()))
                .containsExactly(32768L, 32768L);
    }

    @Test
    void aStreamReadsLikeAFile() throws Exception {
        List<Grid> grids = List.of(
                open("sphere.vdb").read("sphere"),
                SampleGrids.wide(ValueType.BOOL),
                SampleGrids.wide(ValueType.VEC3_DOUBLE));
        VolumeFile.write(folder.resolve("three.vdb"), grids);
        VolumeFile stream = stream("three.vdb");
        grids.forEach(grid -> SampleGrids.assertAlike(stream.read(grid.name()), grid, 0));
    }

    @ParameterizedTest
    @CsvSource({"none,32", "zip,32", "blosc,32", "active,32", "none,16", "zip,16", "blosc,16"})
    void everyCompressionGivesTheSameLevelSet(String codec, int bits) throws Exception {
        Path saved = folder.resolve(codec + bits + ".vdb");
        Oracles.run(
                "vdb_tool", "-read", folder.resolve("sphere.vdb"), "-write", "codec=" + codec, "bits=" + bits, saved);
        Grid grid = VolumeFile.open(saved).read("sphere");

        SampleGrids.assertAlike(grid, open("sphere.vdb").read("sphere"), bits == 16 ? 0x1p-11 : 0);
        assertThat(grid.summary().leaves()).isEqualTo(660);
        assertThat(grid.tree().accessor().get(3, 4, 6)).isEqualTo(-1.5);
    }

    private static VolumeFile stream(String name) throws Exception {
        Path stream = folder.resolve("stream-" + name);
        assumeTrue(Files.exists(Path.of("/usr/bin/vdb_tool")), "vdb_tool is not installed");
        Oracles.run(
                "sh", "-c", "vdb_tool -quiet -read \"$0\" -write stdout.vdb > \"$1\"", folder.resolve(name), stream);
        int hasOffsetsAt = 20;
        assertThat(Files.readAllBytes(stream)[hasOffsetsAt]).isZero();
        return VolumeFile.open(stream);
    }
}
