package io.embercast.engine.shading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.JsonNodeFactory;

/** The glsl node in each place where it may stand. */
class UserCodeTest {
    private static final String BALL =
            "'ball': {'type': 'mesh', 'inputs': {'material': '=paint', 'source': '=sphereMesh()'}},"
                    + "'paint': {'type': 'unlitMaterial', 'inputs': {'color': '=own'}},";

    private static String own(String code, String inputs) {
        String text = JsonNodeFactory.instance.stringNode(code).toString();
        return "'own': {'type': 'glsl', 'inputs': {'code': " + text + ", " + inputs + "}},";
    }

    private static String behind(String formula) {
        return Rig.FLAT_SCENE.replace("'background': 0", "'background': '=" + formula + "'");
    }

    private static double[] center(String nodes) {
        try (Rig rig = Rig.of(nodes)) {
            double[] pixel = rig.linear(0.5, 9, 9).center();
            assertThat(rig.playback().problems()).isEmpty();
            return pixel;
        }
    }

    @Test
    void hasTypedInputsAndOutputsWhoseNumbersCompileNothing(@TempDir Path folder) throws Exception {
        String code = """
                #version 300 es
                precision highp float;
                #define TWICE(x) (2.0 * (x))
                uniform float gain = 3.0f;
                struct Pair { float x; float step; };
                float main(int count, bool flip, vec2 uv, out vec2 both) {
                    Pair pair = Pair(TWICE(gain), step(0.0, 1.0));
                    both = vec2(count, flip ? uv.x : -1.0) * pair.step;
                    return pair.x;
                }""";
        try (Rig rig = Rig.of(own(code, "'count': 4, 'flip': true") + behind("vec3(own, own.both)"))) {
            assertThat(rig.linear(0, 9, 9).center()).containsExactly(new double[] {6, 4, 0.5}, within(1e-6));
            int compilations = Rig.gl().programs().compilations();
            rig.edit("{'setInput': {'node': 'own', 'input': 'gain', 'value': 5}}");
            assertThat(rig.linear(0, 9, 9).center()[0]).isEqualTo(10);
            assertThat(Rig.gl().programs().compilations()).isEqualTo(compilations);
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }

    @Test
    void runsForParticlesAndVolumes() {
        String square = own("vec3 main(float i) { return vec3(i * i, 0, 0); }", "'i': '=particle.index'");
        try (Rig rig = Rig.of(square + Systems.burst(4).set("position", "own"), "s")) {
            assertThat(rig.particles(0).stream().map(it -> it.at("/position/0").asDouble()))
                    .containsExactly(0.0, 1.0, 4.0, 9.0);
        }
        String fog =
                "'fog': {'type': 'volume', 'inputs': {'source': '=fogBox()', 'density': '=own', 'absorption': 1, 'scattering': 0}},";
        double clear = center(fog + own("float main() { return 0.5; }", "") + behind("1"))[0];
        assertThat(clear).isLessThan(0.9).isCloseTo(center(fog.replace("=own", "=0.5") + behind("1"))[0], within(0.01));
    }

    @Test
    void shadertoyReadsThePictureAndGivesDisplayColours() {
        String toy = """
                void mainImage( out vec4 fragColor, in vec2 fragCoord ) {
                    vec2 uv = fragCoord/iResolution.xy;
                    fragColor = vec4(uv.x, iTime, texture(iChannel0, uv + vec2(2.0 / iResolution.x, 0)).r, 1);
                }""";
        String post = "'pass': {'type': 'postPass', 'inputs': {'color': '=own'}},";
        assertThat(center(own(toy, "")
                        + post
                        + behind("screen.uv.x").replace("'toneMapper'", "'post': ['=pass'], 'toneMapper'")))
                .containsExactly(new double[] {0.21404, 0.21404, 6.5 / 9}, within(2e-3));
    }

    @Test
    void cesiumsHooksMoveVerticesAndPassVaryings() {
        String vertex = own("""
                out float v_side;
                void vertexMain(VertexInput vsInput, inout czm_modelVertexOutput vsOutput) {
                    v_side = vsInput.attributes.positionMC.x + 0.25;
                    vsOutput.positionMC.x += 3.0;
                }""", "").replace("'own'", "'move'");
        String fragment = own("""
                in float v_side;
                void fragmentMain(FragmentInput fsInput, inout czm_modelMaterial material) {
                    material.diffuse = vec3(v_side, fsInput.attributes.normalEC.z, 0.0);
                }""", "'v_side': '=vertexStage(move.v_side)'");
        String ball = BALL.replace("'color'", "'offset': '=move', 'color'")
                .replace("'source'", "'position': [-3, 0, 0], 'source'");
        assertThat(center(vertex + fragment + ball + Rig.FLAT_SCENE))
                .containsExactly(new double[] {0.25, 1, 0}, within(0.02));
    }

    @Test
    void allLoopsOfARunShareOneBudget() {
        String endless = "float main() { float n = 0.0; for (;;) { do { n++; } while (true); } return n; }";
        assertThat(center(own(endless, "") + behind("own"))[0]).isEqualTo(50_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vec3 main() {~  /* two ~ lines */~  return vec3(wrong);~}        | line 4: 'wrong' undeclared
            vec3 main() {~  return vec3(1)~}                                 | line 3: syntax error
            uniform float a = 1.0~vec3 main() { return vec3(a); }            | there is no function main
            not GLSL at all                                                  | there is no function main
            ~#include <other.glsl>~vec3 main() { return vec3(1); }           | line 2: there is no #include
            layout(std430) buffer B { float f[]; };~float main() { return f[0]; } | line 1: the code cannot declare buffers
            vec3 main() {~return vec3(ecUniforms[0]); }                      | line 2: 'ecUniforms' undeclared
            vec3 main() {~~return czm_sunPositionWC; }                       | line 3: czm_sunPositionWC is not supported
            """)
    void aMistakeIsMagentaAndNamesItsLine(String code, String message) {
        try (Rig rig = Rig.of(own(code.replace('~', '\n'), "") + BALL + behind("0.25"))) {
            Rig.Pixels picture = rig.linear(0, 9, 9);
            assertThat(picture.center()).containsExactly(1, 0, 1);
            assertThat(picture.rgb(0, 0)).containsExactly(0.25, 0.25, 0.25);
            assertThat(rig.playback().problems())
                    .allMatch(it -> it.node().equals("own"))
                    .anyMatch(it -> it.message().contains(message));
        }
    }

    @Test
    void particlesWhoseBlockIsBrokenAreMagentaUntilItIsMended() {
        try (Rig rig = Rig.of(own("vec3 main() { return nothing; }", "")
                + Rig.FLAT_SCENE
                + Systems.burst(1).set("size", "1").set("velocity", "own").quad(""))) {
            assertThat(rig.linear(0, 9, 9).center()).containsExactly(1, 0, 1);
            rig.edit("{'setInput': {'node': 'own', 'input': 'code', 'value': ['vec3 main() {', 'return vec3(0); }']}}");
            assertThat(rig.linear(0, 9, 9).center()).containsExactly(1, 1, 1);
            assertThat(rig.playback().problems()).isEmpty();
        }
    }
}
