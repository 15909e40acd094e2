package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.SampleGrids;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.sources.Fog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenVdbWritingTest {
    @TempDir
    Path folder;

    /** OpenVDB reads our file and writes its own, so both its reading and ours are put to the test. */
    @ParameterizedTest
    @CsvSource({"NONE,false", "ZIP,false", "BLOSC,false", "NONE,true", "ZIP,true", "BLOSC,true"})
    void everyTypePassesThroughOpenVdbUnchanged(Compression compression, boolean half) throws Exception {
        List<Grid> grids = EnumSet.range(ValueType.FLOAT, ValueType.VEC3_INT32).stream()
                .filter(type -> type != ValueType.HALF)
                .map(SampleGrids::wide)
                .toList();
        Path ours = folder.resolve("ours.vdb");
        Path theirs = folder.resolve("theirs.vdb");
        new OpenVdbWriter().withCompression(compression).withHalfFloats(half).write(ours, grids);
        Oracles.run("vdb_tool", "-read", ours, "-write", "bits=" + (half ? 16 : 32), theirs);

        for (Grid grid : grids) {
            SampleGrids.assertAlike(VolumeFile.open(ours).read(grid.name()), grid, 0);
            SampleGrids.assertAlike(VolumeFile.open(theirs).read(grid.name()), grid, 0);
        }
    }

    @Test
    void pythonReadsInstancesNamesakesAndEveryKindOfMap() throws Exception {
        Grid fog = Fog.sphere(2).toGrid(0.1);
        List<Grid> grids = List.of(
                fog,
                fog.withTransform(Transform.ofVoxelSize(new Vec3(1, -2, 3), new Vec3(4, 5, 6))),
                fog.withName("moved").withTransform(Transform.ofVoxelSize(new Vec3(2, 2, 2), new Vec3(4, 5, 6))),
                SampleGrids.small(ValueType.VEC3_FLOAT)
                        .withTransform(Transform.ofVoxelSize(new Vec3(1, 2, 3), Vec3.ZERO)),
                SampleGrids.small(ValueType.BOOL),
                new Grid("empty", new Tree(ValueType.FLOAT.of(1)), Transform.IDENTITY, GridClass.LEVEL_SET));
        Path path = folder.resolve("many.vdb");
        VolumeFile.write(path, grids);

        Oracles.assertPythonAgrees(path);
        List<Grid> read = VolumeFile.open(path).readAll();
        IntStream.range(0, grids.size()).forEach(i -> SampleGrids.assertAlike(read.get(i), grids.get(i), 0));
        assertThat(read.get(2).tree()).isSameAs(read.get(0).tree());
    }

    @Test
    void halfGridsAndUnknownMetadataSurvive() {
        MetadataValue custom = new MetadataValue("studio_blob", new byte[] {1, 2, 3});
        Grid grid = SampleGrids.wide(ValueType.HALF).withMetadata("blob", custom);
        Path path = folder.resolve("half.vdb");
        new OpenVdbWriter()
                .withMetadata(Map.of("creator", MetadataValue.of("Embercast")))
                .write(path, List.of(grid));

        VolumeFile file = VolumeFile.open(path);
        SampleGrids.assertAlike(file.read("half"), grid, 0);
        assertThat(file.grids().get(0).metadata()).containsEntry("blob", custom);
        assertThat(file.metadata().get("creator")).hasToString("Embercast");
    }

    @Test
    void gridsPassThroughStreams() throws IOException {
        Grid grid = SampleGrids.wide(ValueType.FLOAT);
        var out = new ByteArrayOutputStream();
        new OpenVdbWriter().write(out, List.of(grid));
        byte[] bytes = out.toByteArray();

        SampleGrids.assertAlike(
                VolumeFile.open(Files.write(folder.resolve("a.vdb"), bytes)).read(grid.name()), grid, 0);
        SampleGrids.assertAlike(
                VolumeFile.open(new ByteArrayInputStream(bytes), "upload").read(grid.name()), grid, 0);
        assertThatThrownBy(() -> VolumeFile.open(new ByteArrayInputStream(bytes, 0, bytes.length / 2), "upload")
                        .readAll())
                .isInstanceOf(VolumeException.class)
                .hasMessageContainingAll("upload", "cut short");
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Path path = Files.writeString(folder.resolve("kept.vdb"), "old");
        List<Grid> grids = List.of(SampleGrids.small(ValueType.FLOAT), SampleGrids.small(ValueType.VEC4_FLOAT));

        assertThatThrownBy(() -> VolumeFile.write(path, grids))
                .isInstanceOf(VolumeException.class)
                .hasMessageContaining("vec4s");
        assertThat(path).hasContent("old");
        assertThat(folder).isDirectoryNotContaining("glob:**.partial");
    }
}
