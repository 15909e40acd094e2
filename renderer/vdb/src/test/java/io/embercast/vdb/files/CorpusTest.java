package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.points.PointGrid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from Houdini, Blender and others. */
@Tag("thorough")
class CorpusTest {
    private static Path folder() {
        String corpus = System.getenv("EMBERCAST_CORPUS");
        assumeTrue(corpus != null, "EMBERCAST_CORPUS does not name a folder of third-party files");
        return Path.of(corpus, "vdb");
    }

    private static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder())) {
            List<Path> files = all.filter(VolumeFile::isVolume).sorted().toList();
            assertThat(files).isNotEmpty();
            return files;
        }
    }

    @Test
    void everyGridAgreesWithPython() throws Exception {
        for (Path path : files()) {
            Oracles.assertPythonAgrees(path);
        }
    }

    /** Python knows neither integer nor point grids, and is only asked about the names that we found. */
    @Test
    void everyGridIsListedAndCountedAsByVdbPrint() throws Exception {
        for (Path path : files()) {
            VolumeFile file = VolumeFile.open(path);
            List<String> ours = file.grids().stream()
                    .map(grid -> file.summarize(grid.name()))
                    .map(summary -> summary.valueType() + " " + summary.activeVoxels())
                    .toList();
            List<String> theirs = Pattern.compile("(?s)Type: Tree_(\\w+)_5_4_3.*?active voxels: +([\\d,]+)")
                    .matcher(Oracles.run("vdb_print", "-l", path))
                    .results()
                    .map(match -> match.group(1) + " " + match.group(2).replace(",", ""))
                    .toList();
            assertThat(ours).containsExactlyInAnyOrderElementsOf(theirs);
        }
    }

    @Test
    void aPointGridIsDescribedAndIsNoGridOfVoxels() {
        VolumeFile file = VolumeFile.open(folder().resolve("cortex_points.vdb"));
        GridSummary summary = file.summarize("points");

        assertThat(summary.total().bounds()).contains(new CoordBox(new Coord(-1, -1, -1), new Coord(0, 1, 1)));
        assertThat(summary.leaves()).isEqualTo(4);
        assertThat(summary.metadata().get("file_voxel_count").decoded()).isEqualTo(5L);
        assertThatThrownBy(() -> file.read("points"))
                .isInstanceOf(VolumeException.class)
                .hasMessageContainingAll("cortex_points.vdb", "\"points\"", "holds points");
    }

    @ParameterizedTest
    @CsvSource({"cortex_points.vdb", "arnold_pointgrid.vdb"})
    void otherProgramsPointsLieWhereOpenVdbFindsThem(String name, @TempDir Path scratch)
            throws IOException, InterruptedException {
        PointGrid points = VolumeFile.open(folder().resolve(name)).readPoints("points");
        Oracles.run(
                "vdb_tool", "-read", folder().resolve(name), "-vdb2points", "-write", scratch.resolve("points.obj"));
        double[] theirs = Files.readAllLines(scratch.resolve("points.obj")).stream()
                .filter(line -> line.startsWith("v "))
                .flatMap(line -> Arrays.stream(line.substring(2).split(" ", -1)))
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertThat(points.where(point -> true)
                        .mapToObj(points::position)
                        .flatMapToDouble(it -> Arrays.stream(it.toArray()))
                        .toArray())
                .isNotEmpty()
                .containsExactly(theirs, within(1e-4));
    }
}
