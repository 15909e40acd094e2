package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.view.Camera;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CostTest {
    private static final String CARD = "'source': '=planeMesh(1)', 'rotation': [90, 0, 0], 'castsShadow': ";

    /** Additive squares of one size in one place, which live for a second. */
    private static String squares(int count, double size, String position, String look) {
        return """
                'burst': {'type': 'emitBurst', 'inputs': {'count': %d}},
                'size': {'type': 'setAttribute', 'inputs': {'attribute': 'size', 'value': %s}},
                'life': {'type': 'setAttribute', 'inputs': {'attribute': 'life', 'value': 1}},
                'quad': {'type': 'outputQuad', 'inputs': {'blend': 'add' %s}},
                'dust': {'type': 'particleSystem', 'inputs': {'capacity': 4096, 'position': %s, 'emit': ['=burst'],
                    'initialize': ['=size', '=life'], 'output': ['=quad']}},
                """.formatted(count, size, look, position);
    }

    private static Cost costAt(Rig rig, double seconds, int width, int height) {
        rig.playback().showExactly(seconds);
        return rig.playback().cost(width, height, null);
    }

    /** A quad's triangles reach half a pixel beyond each edge, to smooth it. */
    @Test
    void squaresCoverTheirAreaOnceEachUntilTheyDie() {
        // 48.5 pixels wide, about a corner of a pixel: the centres of 50 columns lie within half a pixel of it.
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + squares(300, 0.485, "[0, 0, 0]", ""))) {
            assertThat(costAt(rig, 0.5, 100, 200)).isEqualTo(new Cost(300, 300 * 50 * 50 / 20_000.0, 1, 0));
            assertThat(costAt(rig, 1.5, 100, 200)).isEqualTo(new Cost(0, 0, 0, 0));
        }
    }

    @Test
    void particlesThatAPictureSplatsCountAsTheirQuads() {
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + squares(4000, 0.035, "[0, 0, 0]", ""))) {
            assertThat(costAt(rig, 0.5, 100, 200)).isEqualTo(new Cost(4000, 4000 * 4 * 4 / 20_000.0, 1, 0));
            // On a finer screen they are 52.5 pixels wide, and their margins count for less.
            assertThat(costAt(rig, 0.5, 1000, 3000).overdraw()).isEqualTo(4000 * 54 * 54 / 3e6);
        }
    }

    @Test
    void hiddenSurfacesCountButBackFacesAndInvisibleMeshesDoNot() {
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + """
                'box': {'type': 'mesh', 'inputs': {'source': '=boxMesh(1)', 'castsShadow': false}},
                'behind': {'type': 'mesh', 'inputs': {%1$s false, 'position': [0, 0, -2], 'instances': 3}},
                'unseen': {'type': 'mesh', 'inputs': {%1$s false, 'visible': false}},
                """.formatted(CARD))) {
            assertThat(costAt(rig, 0, 64, 64)).isEqualTo(new Cost(0, 4 * 0.25, 2, 0));
            // A screen too large to measure whole is scaled down.
            assertThat(costAt(rig, 0, 16_000, 250).overdraw()).isCloseTo(4 * 0.25 / 64, within(0.001));
            Camera twiceAsWide = Camera.looking(new Vector3f(0, 0, 5), new Vector3f(), 45, 4);
            assertThat(rig.playback().cost(64, 64, twiceAsWide).overdraw()).isEqualTo(0.25);
        }
    }

    @Test
    void shadowMapsAndCapturesAddDrawsButNoOverdrawAndThePictureStaysAsItWas() {
        try (Rig rig =
                Rig.of(Rig.FLAT_SCENE + """
                'sun': {'type': 'directionalLight', 'inputs': {'direction': [0.3, 0, -1]}},
                'card': {'type': 'mesh', 'inputs': {%s true}},
                'seen': {'type': 'renderTexture', 'inputs': {'width': 4, 'height': 4, 'format': 'rgba8'}},
                """.formatted(CARD) + squares(1, 0.485, "[0, 0, 1]", ", 'texture': '=seen'"))) {
            double[] before = rig.linear(0.5, 100, 200).channel(0);
            // The card and its shadow, in the picture and in the render texture, and the particle.
            assertThat(costAt(rig, 0.5, 100, 200))
                    .isEqualTo(new Cost(1, (100 * 100 + 50 * 50) / 20_000.0, 5, 4.0 * (16 + 4 + 1) / (1 << 20)));
            assertThat(rig.linear(0.5, 100, 200).channel(0)).isEqualTo(before);
        }
    }

    @Test
    void aFogIsOneDrawOverItsBoxAndHoldsItsVoxels() {
        try (Rig rig =
                Rig.of(Rig.FLAT_SCENE + "'fog': {'type': 'volume', 'inputs': {'source': '=fogSphere(2, 0.1, 32)'}},")) {
            Cost cost = costAt(rig, 0, 32, 32);
            assertThat(cost.overdraw()).isEqualTo(1);
            assertThat(cost.drawCalls()).isEqualTo(1);
            double floatsInSphere = 4 * Math.PI / 6 * 32 * 32 * 32 / (1 << 20);
            assertThat(cost.textureMegabytes()).isBetween(floatsInSphere, 16 * floatsInSphere);
        }
    }

    @Test
    void anImageTakesFourBytesForEachTexelOfEachLevel(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.png"), ImageWriter.png(Image8.allocate(512, 512)));
        String nodes = Rig.FLAT_SCENE + squares(1, 1, "[0, 0, 0]", ", 'texture': '=picture'");
        try (Rig rig = new Rig(
                Rig.effect("'assets': {'picture': 'a.png'}, 'nodes': {" + nodes + "}"),
                new AssetFiles(Map.of("picture", file)))) {
            int texels = (4 * 512 * 512 - 1) / 3;
            assertThat(costAt(rig, 0, 16, 16).textureMegabytes()).isEqualTo(4.0 * texels / (1 << 20));
        }
    }

    @Test
    void theHeatMapIsUprightAndInTheScreensShape() {
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + squares(8, 0.4, "[-0.25, 0.5, 0]", ""));
                CostMeter meter = new CostMeter(500, 1000)) {
            rig.playback().showExactly(0.5);
            rig.playback().cost(meter, null);
            Image8 map = meter.heatMap();
            assertThat(new int[] {map.width(), map.height()}).containsExactly(256, 512);
            assertThat(map.rgba().getInt(4 * (128 * 256 + 64))).isEqualTo(0xffd60aff);
            assertThat(map.rgba().getInt(4 * (384 * 256 + 64))).isEqualTo(0x000000ff);
            assertThat(map.rgba().getInt(4 * (128 * 256 + 192))).isEqualTo(0x000000ff);
        }
    }
}
