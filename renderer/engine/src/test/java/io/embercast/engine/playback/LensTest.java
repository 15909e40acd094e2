package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.expr.Rate;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class LensTest {
    private static final String NODES = """
            'wave': {'type': 'multiply', 'inputs': {'a': '=time', 'b': [1, 2]}},
            'ramp': {'type': 'abs', 'inputs': {'x': '=vec3(screen.uv, 0)'}},
            'arm': {'type': 'group', 'inputs': {'position': [1, 0, 0]}},
            'dots': {'type': 'particleSystem', 'inputs': {'parent': '=arm', 'position': [0, 2, 0], 'emit': ['=all'],
                                                          'update': ['=fall'], 'output': ['=quad']}},
            'all': {'type': 'emitBurst', 'inputs': {'count': 7}},
            'fall': {'type': 'gravity', 'muted': true},
            'quad': {'type': 'outputQuad'}""";

    @Test
    void readsValuesPlacesParticlesAndShaders() {
        try (Rig rig = Rig.of(NODES);
                Lens lens = rig.playTo(1.5).playback().lens(rig.effect())) {
            var sights = lens.read("", List.of("wave", "ramp", "dots", "nothing"));

            assertThat(sights.keySet()).containsExactly("wave", "ramp", "dots");
            assertThat(sights.get("wave")).isEqualTo(new Lens.Sight("vec2", Rate.STEP, List.of(1.5f, 3f), List.of()));
            assertThat(sights.get("ramp")).isEqualTo(new Lens.Sight("vec3", Rate.PIXEL, List.of(), List.of()));
            assertThat(sights.get("dots").value()).containsExactly(7f);
            assertThat(sights.get("dots").placement().get(0).subList(12, 15)).containsExactly(1f, 2f, 0f);
            assertThat(sights.get("dots").placement().get(1).subList(12, 15)).containsExactly(1f, 0f, 0f);
            assertThat(lens.particles("dots", 3).orElseThrow().get("particles")).hasSize(3);
            assertThat(lens.bounds("dots").get(4)).isCloseTo(2.05f, within(1e-4f));
            assertThat(lens.shaders()).extracting(ShaderKit.Generated::node).contains("dots");
            assertThat(lens.read("noSuchSubgraph", List.of("wave"))).isEmpty();
        }
    }

    @Test
    void previewsWhatVariesByPixel() {
        try (Rig rig = Rig.of(NODES);
                Lens lens = rig.playback().lens(rig.effect());
                Canvas canvas = new Canvas(2, 2)) {
            lens.read("", List.of("wave", "ramp"));
            ByteBuffer pixels = lens.preview("", "ramp", canvas).orElseThrow().rgba();

            // The top left pixel has the uv 0.25, 0.75, which is 137 and 225 in sRGB.
            assertThat(Byte.toUnsignedInt(pixels.get(0))).isCloseTo(137, within(1));
            assertThat(Byte.toUnsignedInt(pixels.get(1))).isCloseTo(225, within(1));
            assertThat(lens.preview("", "wave", canvas)).isEmpty();
            Rig.gl().check();
        }
    }
}
