package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.SampleGrids;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.sources.Fog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NanoVdbTest {
    /** The types that nanovdb_convert takes both ways. */
    private static final List<Grid> CONVERTIBLE = Stream.of(
                    ValueType.FLOAT,
                    ValueType.DOUBLE,
                    ValueType.INT32,
                    ValueType.INT64,
                    ValueType.VEC3_FLOAT,
                    ValueType.BOOL,
                    ValueType.MASK)
            .map(SampleGrids::wide)
            .toList();

    private static final Grid FOG = Fog.sphere(2).toGrid(0.1, 12);

    /** After the header, one descriptor and the name. */
    private static final int FOG_GRID_OFFSET = 16 + 176 + "density\0".length();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--force", "--zip", "--blosc"})
    void readsWhatNanoVdbWrites(String codec) throws Exception {
        VolumeFile file = VolumeFile.open(convert(write("in.vdb", CONVERTIBLE), "out.nvdb", codec));
        CONVERTIBLE.forEach(grid -> SampleGrids.assertAlike(file.read(grid.name()), grid, 0));
    }

    @ParameterizedTest
    @EnumSource
    void nanoVdbReadsWhatWeWrite(Compression compression) throws Exception {
        Path path = folder.resolve("ours.nvdb");
        // On the way back nanovdb_convert 10 transposes a matrix, even one that it wrote itself.
        Transform symmetric = Transform.ofVoxelSize(new Vec3(1, 2, 3), new Vec3(4, 5, 6));
        List<Grid> grids =
                CONVERTIBLE.stream().map(grid -> grid.withTransform(symmetric)).toList();
        new NanoVdbWriter().withCompression(compression).write(path, grids);

        assertValid(path, CONVERTIBLE.size());
        VolumeFile file = VolumeFile.open(convert(path, "out.vdb", "--force"));
        grids.forEach(grid -> SampleGrids.assertAlike(file.read(grid.name()), grid, 0));
    }

    @Test
    void nanoVdbFindsOurGridByNameAndListsItAsItsOwn() throws Exception {
        Path ours = write("ours.nvdb", List.of(FOG));
        Path theirs = convert(write("in.vdb", List.of(FOG)), "theirs.nvdb", "--force");
        Oracles.run("nanovdb_convert", "--grid", "density", ours, folder.resolve("named.vdb"));

        SampleGrids.assertAlike(VolumeFile.open(folder.resolve("named.vdb")).read("density"), FOG, 0);
        assertThat(Oracles.run("nanovdb_print", "-l", ours).replace("ours", "theirs"))
                .isEqualTo(Oracles.run("nanovdb_print", "-l", theirs));
    }

    @ParameterizedTest
    @CsvSource({"FP4,--fp4,0.034", "FP8,--fp8,0.002", "FP16,--fp16,0.00001", "FPN,--fpN,0.01"})
    void quantisedGridsAgreeBothWays(Quantization quantization, String flag, double error) throws Exception {
        Path ours = folder.resolve("ours.nvdb");
        new NanoVdbWriter().withQuantization(quantization).withTolerance(0.01).write(ours, List.of(FOG));
        Path theirs = folder.resolve("theirs.nvdb");
        Path source = write("in.vdb", List.of(FOG));
        if (quantization == Quantization.FPN) {
            Oracles.run("nanovdb_convert", flag, "--abs-error", 0.01, source, theirs);
        } else {
            Oracles.run("nanovdb_convert", flag, source, theirs);
        }

        assertValid(ours, 1);
        assertThat(Files.size(ours)).isCloseTo(Files.size(theirs), within(2000L));
        for (Path path : List.of(ours, theirs)) {
            Grid grid = VolumeFile.open(path).read("density");
            SampleGrids.assertAlike(grid, FOG, error);
            SampleGrids.assertAlike(
                    grid, VolumeFile.open(convert(path, "back.vdb", "--force")).read("density"), 1e-6);
        }
    }

    @Test
    void aBareBufferIsTheGridOfAFile() throws Exception {
        byte[] file = Files.readAllBytes(convert(write("in.vdb", List.of(FOG)), "out.nvdb", "--force"));

        Path bare = Files.write(folder.resolve("bare"), Arrays.copyOfRange(file, FOG_GRID_OFFSET, file.length));
        Grid grid = VolumeFile.open(bare).read("density");

        SampleGrids.assertAlike(grid, FOG, 0);
        assertThat(grid.gridClass()).isEqualTo(GridClass.FOG_VOLUME);
    }

    @Test
    void everyTypeSurvivesAsBuffersAndAsAValidFile() throws Exception {
        List<Grid> grids = new ArrayList<>(
                Arrays.stream(ValueType.values()).map(SampleGrids::wide).toList());
        grids.add(new Grid("empty", new Tree(ValueType.FLOAT.of(2)), Transform.IDENTITY, GridClass.UNKNOWN));
        Path path = folder.resolve("buffers");
        new NanoVdbWriter().writeBuffers(path, grids);

        grids.forEach(grid -> SampleGrids.assertAlike(VolumeFile.open(path).read(grid.name()), grid, 0));
        // nanovdb_validate 10 does not know four-component vectors.
        grids.removeIf(grid -> grid.valueType().components() == 4);
        assertValid(write("all.nvdb", grids), grids.size());
    }

    @Test
    void anotherVersionIsRefusedWithBothNumbers() throws IOException {
        Path path = write("old.nvdb", List.of(FOG));
        byte[] bytes = Files.readAllBytes(path);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(8, (31 << 21) | (5 << 10));
        Files.write(path, bytes);

        assertThatThrownBy(() -> VolumeFile.open(path, "old.nvdb"))
                .hasMessage("old.nvdb: this is NanoVDB version 31.5, and only version 32 can be read");
    }

    @Test
    void ourMatrixItsInverseAndTheWorldBoxAreNanoVdbsOwn() throws Exception {
        List<Grid> grids = List.of(FOG.withTransform(SampleGrids.SKEWED));
        assertThat(placement(write("ours.nvdb", grids)))
                .containsExactly(placement(convert(write("in.vdb", grids), "theirs.nvdb", "--force")), within(1e-12));
    }

    private static double[] placement(Path path) throws IOException {
        double[] numbers = new double[31];
        ByteBuffer.wrap(Files.readAllBytes(path))
                .position(FOG_GRID_OFFSET + NanoLayout.GRID_MATRIX_OFFSET)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(numbers);
        return numbers;
    }

    private Path write(String name, List<Grid> grids) {
        VolumeFile.write(folder.resolve(name), grids);
        return folder.resolve(name);
    }

    private Path convert(Path source, String name, String flag) throws Exception {
        Oracles.run("nanovdb_convert", flag, source, folder.resolve(name));
        return folder.resolve(name);
    }

    /** The program exits with 0 whatever it finds. */
    private static void assertValid(Path path, int grids) throws Exception {
        String report = Oracles.run("nanovdb_validate", "-v", path);
        assertThat(report.lines().filter(line -> line.contains("passed")).count())
                .as(report)
                .isEqualTo(grids);
    }
}
