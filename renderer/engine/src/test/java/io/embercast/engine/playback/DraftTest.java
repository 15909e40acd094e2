package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.Rig;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A draft is near the exact picture, and leaves no trace in the next exact one. */
class DraftTest {
    private static final String VIEW = """
            'main': {'type': 'scene', 'inputs': {'background': 0.05, 'toneMapper': 'none'}},
            'view': {'type': 'camera', 'inputs': {'position': [0, 1, 4]}},""";
    private static final Map<String, String> SCENES = Map.of(
            "fog",
            "'fog': {'type': 'volume', 'inputs': {'source': '=fogSphere(1, 0.5, 48)'}}",
            "mesh",
            """
            'ball': {'type': 'mesh', 'inputs': {'source': '=sphereMesh(1, 96)'}},
            'floor': {'type': 'mesh', 'inputs': {'source': '=planeMesh(6)', 'position': [0, -1, 0]}}""",
            "mirror",
            """
            'ball': {'type': 'mesh', 'inputs': {'source': '=sphereMesh(1)', 'material': '=mirror'}},
            'mirror': {'type': 'unlitMaterial', 'inputs': {'color': '=sampleCube(around, surface.normal)'}},
            'around': {'type': 'liveCubemap', 'inputs': {'resolution': 128}},
            'floor': {'type': 'mesh', 'inputs': {'source': '=planeMesh(6)', 'position': [0, -1.2, 0]}}""",
            "particles",
            """
            's': {'type': 'particleSystem',
              'inputs': {'capacity': 60000, 'emit': ['=all'], 'initialize': ['=ball'], 'output': ['=dots']}},
            'all': {'type': 'emitBurst', 'inputs': {'count': 60000}},
            'ball': {'type': 'shapeSphere'},
            'dots': {'type': 'outputQuad', 'inputs': {'color': 0.002, 'blend': 'add', 'scale': '=1 + 4 * random()'}}""");

    private static double[] light(Playback playback, Draft draft) {
        ImageF image = ImageF.allocate(64, 48);
        try (Canvas canvas = new Canvas(64, 48)) {
            canvas.setDraft(draft);
            canvas.bePatient();
            playback.draw(canvas, null);
            playback.resolve().toLinear(canvas, image);
        }
        return new Rig.Pixels(image).channel(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fog", "mesh", "mirror", "particles"})
    void aDraftIsNearAndLeavesNoTrace(String scene) {
        try (Rig rig = Rig.of(VIEW + SCENES.get(scene))) {
            rig.playback().showExactly(0);
            double[] exact = light(rig.playback(), Draft.NONE);
            double[] draft = exact;
            // A cubemap takes three frames.
            for (int frame = 0; frame < 4; frame++) {

                draft = light(rig.playback(), Draft.ROUGH);
            }
            double error = 0;
            for (int i = 0; i < exact.length; i++) {
                error += Math.abs(exact[i] - draft[i]);
            }
            assertThat(error / Arrays.stream(exact).sum()).isStrictlyBetween(0.0, 0.08);
            assertThat(light(rig.playback(), Draft.NONE)).isEqualTo(exact);
        }
    }

    @Test
    void lightingThatIsGivenUpLeavesNoTrace() {
        String scene = VIEW + SCENES.get("fog");
        try (Rig whole = Rig.of(scene);
                Rig stopped = Rig.of(scene)) {
            double[] exact = light(whole.playTo(0).playback(), Draft.NONE);
            Playback playback = stopped.playTo(0).playback();
            int patience = 0;
            Optional<double[]> drawn = Optional.empty();
            while (drawn.isEmpty()) {
                AtomicInteger left = new AtomicInteger(patience++);
                drawn = Rig.gl().whileWanted(() -> left.getAndDecrement() > 0, () -> light(playback, Draft.NONE));
            }
            assertThat(patience).isGreaterThan(2);
            assertThat(drawn.get()).isEqualTo(exact);
        }
    }

    @Test
    void aVastFogIsLitOnFewVoxelsInEveryDraft() {
        try (Rig rig = Rig.of(
                VIEW + "'fog': {'type': 'volume', 'inputs': {'source': '=fogSphere(1, 0.5, 96)', 'detail': 4}}")) {
            Playback playback = rig.playTo(0).playback();
            long before = Texture.bytesInUse();
            assertThat(Arrays.stream(light(playback, Draft.FINE)).max().orElseThrow())
                    .isGreaterThan(0.1);
            // In full, its 30 million voxels take over 500 MB.
            assertThat(Texture.bytesInUse() - before).isLessThan(100_000_000);
        }
    }
}
