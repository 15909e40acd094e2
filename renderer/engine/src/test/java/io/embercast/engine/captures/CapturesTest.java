package io.embercast.engine.captures;

import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import java.nio.file.Path;
import java.util.Arrays;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapturesTest {
    @TempDir
    Path folder;

    private static Systems card(String name, String position, double size) {
        return system(name)
                .emit("emitBurst", "'count': 1")
                .set("position", position)
                .set("size", "" + size);
    }

    @Test
    void aLiveCubemapSeesEachDirection() {
        String nodes = """
            'main': {'type': 'scene', 'inputs': {'toneMapper': 'none', 'background': '=screen.direction + 1'}},
            'view': {'type': 'camera', 'inputs': {'projection': 'orthographic', 'height': 2}},
            'live': {'type': 'liveCubemap', 'inputs': {'resolution': 64}},
            'angle': {'type': 'color', 'inputs': {'value': '=vec3(screen.uv * vec2(6.283, 3.141), 0)'}},
            'way': {'type': 'color', 'inputs': {'value': '=vec3(sin(angle.x) * sin(angle.y), cos(angle.y), cos(angle.x) * sin(angle.y))'}},
            """;
        try (Rig rig = Rig.of(nodes
                + card("s", "vec3(0, 0, -1)", 3).quad("'color': '=abs(sampleCube(live, way.xyz) - way.xyz - 1)'"))) {
            Rig.Pixels errors = rig.linear(0, 256, 256);
            for (int channel = 0; channel < 3; channel++) {
                assertThat(Arrays.stream(errors.channel(channel)).max().orElseThrow())
                        .isLessThan(0.004);
            }
        }
    }

    @Test
    void twoMirrorsSeeEachOtherAndNothingOfAnEarlierFrame() throws Exception {
        String nodes = Rig.FLAT_SCENE
                + "'a': {'type': 'liveCubemap', 'inputs': {'position': [-0.5, 0, 0], 'resolution': 16}},"
                + "'b': {'type': 'liveCubemap', 'inputs': {'position': [0.5, 0, 0], 'resolution': 16}},"
                + card("left", "vec3(-0.5, 0, 0)", 0.8)
                        .quad("'color': '=vec3(time, 0, 0) + sampleCube(a, vec3(1, 0, 0))'")
                + card("right", "vec3(0.5, 0, 0)", 0.8)
                        .quad("'color': '=vec3(0, 1, 0) + sampleCube(b, vec3(-1, 0, 0))'");
        try (Rig played = Rig.of(nodes);
                Rig fresh = Rig.of(nodes)) {
            played.linear(3, 16, 16);
            Rig.Pixels pixels = played.linear(1, 16, 16);
            assertThat(pixels.rgb(4, 8)[1]).isCloseTo(1, within(0.01));
            assertThat(pixels.rgb(12, 8)[0]).isCloseTo(1, within(0.01));
            assertThat(pixels.image().rgba())
                    .isEqualTo(fresh.linear(1, 16, 16).image().rgba());
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }

    @Test
    void aLiveCubemapMayBeTheEnvironment() {
        String nodes = Rig.FLAT_SCENE.replace("'background': 0", "'background': 0.5")
                + "'live': {'type': 'liveCubemap', 'inputs': {'position': [0, 90, 0], 'resolution': 16}},"
                + "'sky': {'type': 'environment', 'inputs': {'source': '=live', 'intensity': 3}},";
        try (Rig rig = Rig.of(nodes + card("s", "0", 1).quad("'shading': 'lit'"))) {
            assertThat(rig.linear(0, 16, 16).center()[0]).isCloseTo(1.5, within(0.01));
        }
    }

    /** A second camera, far to the side, sees a card in the top left of its picture. */
    @ParameterizedTest
    @CsvSource({"rgba16f, 3, 0.2, 0.001", "rgba8, 1, 0.2, 0.003", "r11g11b10f, 3, 0.2, 0.003", "depth, 7, 7, 0.0001"})
    void aCameraDrawsIntoATexture(String format, double red, double green, double tolerance) throws Exception {
        String nodes = Rig.FLAT_SCENE
                + "'far': {'type': 'camera', 'inputs': {'position': [50, 0, 7], 'lookAt': [50, 0, 0], 'projection': 'orthographic'}},"
                + "'feed': {'type': 'renderTexture', 'inputs': {'camera': '=far', 'width': 16, 'height': 16, 'format': '"
                + format + "'}},"
                + card("seen", "vec3(49, 1, 0)", 2).quad("'color': [3, 0.2, 0], 'blend': 'opaque'")
                + card("screen", "0", 2).quad("'color': '=texture(feed, surface.uv)'");
        try (Rig rig = Rig.of(nodes)) {
            Rig.Pixels pixels = rig.linear(0, 16, 16);
            assertThat(Arrays.copyOf(pixels.rgb(3, 3), 2))
                    .containsExactly(new double[] {red, green}, within(tolerance));
            assertThat(pixels.rgb(3, 12)[0])
                    .isEqualTo(pixels.rgb(12, 3)[0])
                    .matches(it -> format.equals("depth") ? it > 1e4 : it == 0);
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }

    private static String dropOnto(String normal, String from) {
        return "'view': {'type': 'camera', 'inputs': {'position': [1, 3, 5]}},"
                + card("floor", "0", 3).quad("'blend': 'opaque', 'orientation': 'plane', 'axis': " + normal)
                + card("s", from, 0.2)
                        .update("gravity", "")
                        .quad("'blend': 'opaque'")
                        .update("collideDepth", "'bounce': 0.6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 1, 0]", "[0.2, 1, 0.1]"})
    void depthBouncesAsThePlaneThatItShows(String normal) {
        Systems twin = card("t", "vec3(0, 1, 0)", 1)
                .update("gravity", "")
                .update("collidePlane", "'bounce': 0.6, 'normal': " + normal);
        try (Rig rig = Rig.of(dropOnto(normal, "vec3(0, 1, 0)") + twin, "s", "t")) {
            double[] position = Rig.vector(rig.particles(0.75).get(0).get("position"));
            assertThat(position[1]).isPositive();
            assertThat(position).containsExactly(Rig.vector(rig.probe().at("/1/particles/0/position")), within(0.003));
        }
    }

    @Test
    void depthIsMetresToAMeshInPerspective() {
        String nodes = Rig.FLAT_SCENE + """
            'far': {'type': 'camera', 'inputs': {'position': [50, 0, 7], 'lookAt': [50, 0, 0]}},
            'feed': {'type': 'renderTexture', 'inputs': {'camera': '=far', 'width': 16, 'height': 16, 'format': 'depth'}},
            'box': {'type': 'mesh', 'inputs': {'source': '=boxMesh(3)', 'position': [50, 0, 0]}},
            """;
        try (Rig rig = Rig.of(nodes + card("screen", "0", 2).quad("'texture': '=feed'"))) {
            assertThat(rig.linear(0, 16, 16).center()[0]).isCloseTo(5.5, within(1e-4));
        }
    }

    @Test
    void particlesBounceOffAMesh() {
        String nodes = "'view': {'type': 'camera', 'inputs': {'position': [1, 3, 5]}},"
                + "'ball': {'type': 'mesh', 'inputs': {'source': '=sphereMesh(1, 96)'}},";
        Systems drops = Systems.burst(50)
                .set("position", "vec3(0, 1.5, 0.3) + 0.2 * randomInSphere()")
                .update("gravity", "")
                .update("collideDepth", "");
        try (Rig rig = Rig.of(nodes + drops, "s")) {
            assertThat(rig.particles(0.5))
                    .hasSize(50)
                    .allMatch(it -> new Vector3d(Rig.vector(it.get("position"))).length() > 0.99
                            && it.at("/position/1").asDouble() > 0.6);
        }
    }

    @Test
    void aChromeBallMirrorsWhatIsBehindTheCameraAndNotItself() {
        String nodes = Rig.FLAT_SCENE + """
            'live': {'type': 'liveCubemap', 'inputs': {'parent': '=ball', 'resolution': 32}},
            'chrome': {'type': 'pbrMaterial', 'inputs': {'baseColor': 1, 'metallic': 1, 'roughness': 0, 'cull': 'none',
                'reflection': '=sampleCube(live, surface.reflection)'}},
            'ball': {'type': 'mesh', 'inputs': {'material': '=chrome'}},
            'dark': {'type': 'ambientLight', 'inputs': {'intensity': 0}},
            'green': {'type': 'unlitMaterial', 'inputs': {'color': [0, 2, 0]}},
            'wall': {'type': 'mesh', 'inputs': {'source': '=boxMesh(4)', 'position': [0, 0, 8], 'material': '=green'}},
            """;
        try (Rig rig = Rig.of(nodes)) {
            assertThat(rig.linear(0, 129, 129).center()).containsExactly(new double[] {0, 2, 0}, within(0.03));
        }
    }

    @Test
    void whatFallsBehindAnEdgeFallsOn() {
        try (Rig rig = Rig.of(dropOnto("[0, 1, 0]", "vec3(0, 1, -2.2)"), "s")) {
            assertThat(rig.particles(0.75).get(0).at("/position/1").asDouble())
                    .isCloseTo(1 - 9.81 * 0.75 * 0.75 / 2, within(1e-3));
        }
    }

    @Test
    void neitherViewersNorOldCheckpointsChangeTheCollisions() throws Exception {
        try (Rig watched = Rig.of(dropOnto("[0, 1, 0]", "vec3(0, 1, 0)"), "s");
                Rig fresh = Rig.of(dropOnto("[0.1, 1, 0]", "vec3(0, 1, 0)"), "s")) {
            watched.linear(1.2, 40, 90);
            watched.edit("{'setInput': {'node': 'floor_output0', 'input': 'axis', 'value': [0.1, 1, 0]}}")
                    .linear(0.5, 90, 40);
            assertThat(watched.probe(1.2)).isEqualTo(fresh.probe(1.2));
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }
}
