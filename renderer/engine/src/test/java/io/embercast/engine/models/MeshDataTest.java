package io.embercast.engine.models;

import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.problems.Problem;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Particles and pictures that read the surfaces of meshes, against closed forms. */
class MeshDataTest {
    private static final String PLANES = """
            'a': {'type': 'mesh', 'inputs': {'source': '=planeMesh(vec2(2, 4))', 'position': '=vec3(0, 3 * time, 0)', 'visible': false}},
            'both': {'type': 'meshTile', 'inputs': {'meshes': ['=m', '=a']}},
            'data': {'type': 'meshDataTexture', 'inputs': {'tiles': ['=a', '=m', '=both'], 'resolution': 4, 'velocity': true, 'uv': true}},
            """;

    @TempDir
    Path folder;

    @AfterAll
    static void theShadersAreValidGlsl(@TempDir Path scratch) throws IOException, InterruptedException {
        Glslang.validateNew(Rig.gl().programs().sources(), scratch);
    }

    /** Two equal triangles, at z = 0 and z = 1. Over a second the far one grows to nine times the area. */
    private Path growing() throws IOException {
        return new Gltf()
                .floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1)
                .floats("VEC3", 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 2, 0)
                .floats("SCALAR", 0, 1)
                .floats("VEC3", 1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1)
                .write(folder, """
                        'nodes': [{'mesh': 0}], 'materials': [{'pbrMetallicRoughness': {'baseColorFactor': [0.5, 1, 1, 1]}}],
                        'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'COLOR_0': 3}, 'targets': [{'POSITION': 1}], 'material': 0}]}],
                        'animations': [{'samplers': [{'input': 2, 'output': 2}],
                            'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'weights'}}]}]""");
    }

    private static Rig play(Path model, String nodes, String... probes) {
        String mesh = "'m': {'type': 'mesh', 'inputs': {'source': '=file', 'visible': false}},";
        return new Rig(
                Rig.effect("'assets': {'file': 'model.gltf'}, 'nodes': {" + Rig.FLAT_SCENE + mesh + nodes + "}"),
                new AssetFiles(Map.of("file", model)),
                probes);
    }

    private static double share(List<JsonNode> particles, Predicate<double[]> where) {
        return particles.stream()
                        .map(it -> Rig.vector(it.get("position")))
                        .filter(where)
                        .count()
                / (double) particles.size();
    }

    @Test
    void birthsFollowTheAreaOfThePoseAndInheritFromTheSurface() throws IOException {
        Systems embers = system("s")
                .with("'capacity': 8000")
                .emit("emitBurst", "'count': 8000, 'at': 0.5")
                .initialize(
                        "shapeMesh",
                        "'model': '=m', 'speed': 2, 'inheritVelocity': 1, 'inheritColor': true, 'custom': 'restPosition'");
        try (Rig rig = play(growing(), embers.toString(), "s")) {
            List<JsonNode> particles = rig.particles(0.5);
            assertThat(share(particles, it -> it[2] > 0.5)).isCloseTo(0.8, within(0.015));
            assertThat(share(particles, it -> it[2] > 0.5 && it[0] + it[1] < 1)).isCloseTo(0.2, within(0.015));
            for (JsonNode particle : particles.subList(0, 200)) {
                double[] rest = Rig.vector(particle.get("custom"));
                double far = Math.rint(rest[2]);
                assertThat(Rig.vector(particle.get("position")))
                        .containsExactly(new double[] {rest[0] * (1 + far), rest[1] * (1 + far), far}, within(1e-4));
                assertThat(Rig.vector(particle.get("velocity")))
                        .containsExactly(new double[] {2 * far * rest[0], 2 * far * rest[1], 2}, within(1e-3));
                assertThat(Rig.vector(particle.get("color")))
                        .containsExactly(new double[] {0.5 * (1 - far), 0, far, 1}, within(1e-3));
            }
            rig.particles(0.9);
            assertThat(rig.particles(0.5)).isEqualTo(particles);
        }
    }

    @Test
    void birthsStayEvenUnderAnUnevenScale() {
        String box = "'m': {'type': 'mesh', 'inputs': {'source': '=boxMesh()', 'scale': [4, 1, 1], 'visible': false}},";
        try (Rig rig = Rig.of(box + burst(8000).initialize("shapeMesh", "'model': '=m'"), "s")) {
            assertThat(share(rig.particles(0), it -> Math.abs(it[0]) > 1.9999)).isCloseTo(2 / 18.0, within(0.012));
        }
    }

    @Test
    void birthsTakeTheColourOfTheTexture() throws IOException {
        BufferedImage image = new BufferedImage(1, 2, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 0xff0000);
        image.setRGB(0, 1, 0x00bc00);
        ImageIO.write(image, "png", folder.resolve("skin.png").toFile());
        Files.writeString(folder.resolve("q.mtl"), "newmtl skin\nmap_Kd skin.png\n");
        Path quad = Files.writeString(
                folder.resolve("q.obj"),
                "mtllib q.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl skin\nf 1/1 2/2 3/3 4/4\n");
        try (Rig rig = play(
                quad,
                burst(50)
                        .initialize("shapeMesh", "'model': '=m', 'inheritColor': true")
                        .toString(),
                "s")) {
            assertThat(rig.particles(0))
                    .hasSize(50)
                    .allSatisfy(it -> assertThat(Rig.vector(it.get("color")))
                            .containsExactly(
                                    it.get("position").get(1).asDouble() > 0.5
                                            ? new double[] {1, 0, 0, 1}
                                            : new double[] {0, 0.5, 0, 1},
                                    within(0.01)));
        }
    }

    /** A triangle at z = 5 that covers the lower left half of the UV square. */
    private Path half() throws IOException {
        return Files.writeString(
                folder.resolve("half.obj"), "v 0 0 5\nv 1 0 5\nv 0 1 5\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            vec2(0.7, 0.9)                           | 0.25  | 3     | -1.5 | 1
            vec2(0.7, 0.9), `position`, 0, 0.5, true | 0.4   | 3.5   | -1.6 | 1
            vec2(0.7, 0.9), `velocity`               | 0     | 3     | 0    | 1
            vec2(0.7, 0.9), `uv`                     | 0.625 | 0.875 | 0    | 1
            vec2(0.7, 0.9), `normal`                 | 0     | 0     | 0    | 1
            vec2(0.7, 0.9), `position`, 1            | 0     | 0     | 0    | 0
            vec2(0.7, 0.9), `position`, 2            | 0.25  | 3     | -1.5 | 1
            vec2(0.1, 0.3), `position`, 2            | 0.125 | 0.375 | 5    | 1
            """)
    void aParticleSamplesATile(String arguments, double x, double y, double z, double valid) throws IOException {
        Systems reader = system("s")
                .emit("emitBurst", "'count': 1, 'at': 1")
                .set("custom", "sampleMeshData(data, " + arguments.replace("`", "\\'") + ")");
        try (Rig rig = play(half(), PLANES + reader, "s")) {
            assertThat(Rig.vector(rig.particles(1).get(0).get("custom")))
                    .containsExactly(new double[] {x, y, z, valid}, within(1e-3));
        }
    }

    @Test
    void theDebugViewShowsTheAtlas() throws IOException {
        try (Rig rig = play(half(), PLANES)) {
            rig.edit(
                    "{'setInput': {'node': 'main', 'input': 'background', 'value': '=showMeshData(data, screen.uv, \\'uv\\')'}}");
            Rig.Pixels atlas = rig.linear(0, 8, 8);
            assertThat(atlas.rgb(3, 0)).containsExactly(new double[] {0.875, 0.875, 0}, within(0.01));
            assertThat(atlas.rgb(5, 3)).containsExactly(new double[] {0.375, 0.125, 0}, within(0.01));
            assertThat(atlas.rgb(7, 0)).containsOnly(0);
            assertThat(atlas.rgb(6, 6)).containsOnly(0);
        }
    }

    @Test
    void aMaterialSamplesATile() throws IOException {
        String screen = """
                'paint': {'type': 'unlitMaterial', 'inputs': {'color': '=sampleMeshData(data, surface.uv, \\'position\\', 1).xyz'}},
                'screen': {'type': 'mesh', 'inputs': {'source': '=planeMesh(2)', 'rotation': [90, 0, 0], 'material': '=paint'}},
                """;
        try (Rig rig = play(half(), PLANES + screen)) {
            assertThat(rig.linear(0, 16, 16).rgb(1, 9)).containsExactly(new double[] {0.125, 0.375, 5}, within(0.02));
        }
    }

    @Test
    void shapesWithNoAreaBearNothing() {
        String line =
                "'p': {'type': 'polylineMesh', 'inputs': {'points': [[1, 1, 1], [1, 1, 1]]}}, 'm': {'type': 'mesh', 'inputs': {'source': '=p'}},";
        try (Rig rig = Rig.of(line + burst(9).initialize("shapeMesh", "'model': '=m'"), "s")) {
            assertThat(rig.particles(0)).isEmpty();
            assertThat(rig.linear(0, 16, 16).sum(0)).isFinite();
        }
    }

    @Test
    void aMeshWithNoUvsIsReported() throws IOException {
        try (Rig rig = play(growing(), PLANES + burst(1).set("custom", "sampleMeshData(data, vec2(0), \\'uv\\', 1)"))) {
            assertThat(rig.playback().problems()).extracting(Problem::code).containsExactly("no-uvs");
        }
    }
}
