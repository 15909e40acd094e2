package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class VolumeCommandTest {
    @TempDir
    Path folder;

    /** Words with a file's ending name files in the folder. */
    private Run run(String line) {
        return Run.of(Arrays.stream(line.split(" ", -1))
                .map(word -> word.matches("\\w+\\.(n?vdb|npy|obj|glb|gltf|csv|json|png)") ? folder.resolve(word) : word)
                .toArray());
    }

    private void tools(String... lines) {
        Arrays.stream(lines).forEach(line -> run("volume " + line).succeeds());
    }

    private double valueAt(String file, String point) {
        return run("volume sample " + file + " --at " + point).json().get(0).asDouble();
    }

    private JsonNode gridOf(String file) {
        return run("inspect " + file).json().get("grids").get(0);
    }

    @Test
    void theCookbooksSphereGoesThroughEveryFormat() {
        tools(
                "sphere a.vdb --radius 20 --center 1.5,2,3 --voxel-size 0.5",
                "convert a.vdb a.nvdb",
                "convert a.nvdb b.vdb --compression zip --half");
        assertThat(gridOf("b.vdb").get("leaves").asInt()).isEqualTo(660);
        assertThat(valueAt("b.vdb", "22,2,3")).isEqualTo(0.5);

        tools(
                "convert b.vdb a.npy --offset 40,4,6 --shape 5,1,1",
                "convert a.npy c.vdb --offset -7,0,0 --tolerance 0.6");
        assertThat(gridOf("c.vdb").get("activeVoxels").asInt()).isEqualTo(2);
        assertThat(valueAt("c.vdb", "-7,0,0")).isEqualTo(-1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"obj", "glb", "gltf"})
    void aMeshIsReadBackAsTheSameSolid(String format) {
        tools(
                "torus ring." + format + " --voxel-size 0.07 --adaptivity 0.1",
                "convert ring." + format + " ring.vdb --voxel-size 0.1");
        assertThat(valueAt("ring.vdb", "1.2,0,0")).isCloseTo(-0.15, within(0.015));
    }

    @Test
    void otherVoxelsAreResampledOrRefusedByName() {
        tools("box a.vdb --size 2 --voxel-size 0.1", "sphere b.vdb --radius 0.6 --voxel-size 0.07 --name ball");
        assertThat(run("volume difference a.vdb b.vdb c.vdb --no-resample").fails(1))
                .contains("\"ball\"", "another transform");
        assertThat(run("volume difference a.vdb b.vdb c.vdb").succeeds().err()).contains("\"ball\"", "resampled");
        assertThat(valueAt("c.vdb", "0.5,0,0")).isCloseTo(0.1, within(0.01));
    }

    @Test
    void formulasAndMetadataChangeAFileInPlace() {
        tools(
                "fill - a.vdb --min 0 --max 15 --value 2",
                "map a.vdb b.vdb --formula each.position.x",
                "combine a.vdb b.vdb a.vdb --formula each.value*each.other",
                "resample a.vdb a.vdb --translate 10,0,0",
                "metadata a.vdb a.vdb --set radius=50.5 --set name=heat");
        assertThat(valueAt("a.vdb", "13,1,1")).isEqualTo(6);
        assertThat(gridOf("a.vdb").get("name").asString()).isEqualTo("heat");
        assertThat(gridOf("a.vdb").at("/metadata/radius").asString()).isEqualTo("50.5");
    }

    @Test
    void aFailureLeavesTheOldOutputAndNothingElse() throws IOException {
        tools("sphere a.vdb --voxel-size 0.2", "scatter a.vdb p.vdb --count 9", "convert a.vdb a.nvdb");
        byte[] before = Files.readAllBytes(folder.resolve("a.nvdb"));

        assertThat(run("volume sphere a.nvdb --voxel-size 0.001 --memory 50").fails(1))
                .contains("would take about", "50 MB");
        assertThat(run("volume convert p.vdb a.nvdb").fails(1)).contains("\"points\"", "not to .nvdb");
        assertThat(run("volume map a.vdb a.nvdb --formula each.valeu").fails(1)).contains("each.value");
        assertThat(run("volume smooth a.vdb a.nvdb --grid nope").fails(1)).contains("\"nope\"", "\"surface\"");
        assertThat(run("volume sphere a.nvdb --center 1,2").fails(2)).contains("--center");
        assertThat(folder.resolve("a.nvdb")).hasBinaryContent(before);
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @Test
    void pointsAreBuiltGroupedMovedAndDrawn() throws IOException {
        Files.writeString(folder.resolve("four.csv"), "0,1,0\n1.5,3.5,1\n-1,6,-2\n1.1,1.25,0.06\n");
        tools(
                "points four.csv p.vdb",
                "select p.vdb p.vdb --condition each.position.y>3 --into high",
                "attribute p.vdb p.vdb --set pscale=0.5 --codec pscale=trnc",
                "fill - v.vdb --min -20 --max 20 --value 0,-2,0",
                "advect p.vdb p.vdb --velocity v.vdb --seconds 1",
                "rasterize p.vdb fog.vdb");
        assertThat(gridOf("p.vdb").at("/voxelSize/0").asDouble()).isEqualTo(3.34716);
        assertThat(gridOf("p.vdb").at("/groups/high").asInt()).isEqualTo(2);
        assertThat(valueAt("fog.vdb", "-1,4,-2")).isCloseTo(1, within(1e-3));
        assertThat(run("probe p.vdb dots.count").json().get(0).asInt()).isEqualTo(4);
    }

    @Test
    void particlesAreSavedAsPointsOrAsFog() throws IOException {
        Files.writeString(folder.resolve("drop.json"), """
                {"format": 1, "nodes": {"drops": {"type": "particleSystem",
                "inputs": {"emit": ["=some"], "update": ["=fall"]}},
                "some": {"type": "emitBurst", "inputs": {"count": 3}},
                "fall": {"type": "gravity", "inputs": {"acceleration": [0, -2, 0]}}}}""");
        tools("particles drop.json p.vdb --time 1", "particles drop.json fog.vdb --time 1 --fog");
        assertThat(gridOf("p.vdb").get("points").asInt()).isEqualTo(3);
        assertThat(valueAt("fog.vdb", "0,-1,0")).isCloseTo(3, within(0.01));
    }
}
