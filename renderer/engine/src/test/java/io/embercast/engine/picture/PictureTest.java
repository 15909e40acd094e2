package io.embercast.engine.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.images.Image8;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
    private static Rig scene(String inputs) {
        return Rig.of("'main': {'type': 'scene', 'inputs': {" + inputs + "}}");
    }

    private static int[] firstPixel(Image8 image) {
        return IntStream.range(0, 3).map(i -> image.rgba().get(i) & 0xff).toArray();
    }

    @Test
    void anSrgbColourComesOutAsItWentIn() {
        try (Rig rig = scene("'background': '#0580fe', 'toneMapper': 'none'")) {
            assertThat(firstPixel(rig.srgb(0, 3, 3))).containsExactly(0x05, 0x80, 0xfe);
        }
    }

    /** Each result is the published curve at a grey of 2, worked out apart from our code. */
    @ParameterizedTest
    @CsvSource({
        "none, 1",
        "pbrNeutral, 0.96",
        "aces, 0.91486",
        "filmic, 0.66684",
        "reinhard, 0.66667",
        "modifiedReinhard, 0.75"
    })
    void exposureComesBeforeTheToneMapper(String mapper, double mapped) {
        try (Rig rig = scene("'background': 0.5, 'exposure': 4, 'toneMapper': '" + mapper + "'")) {
            assertThat((double) firstPixel(rig.srgb(0, 3, 3))[1])
                    .isCloseTo(255 * (1.055 * Math.pow(mapped, 1 / 2.4) - 0.055), within(0.7));
            assertThat(rig.linear(0, 3, 3).center()).containsExactly(2, 2, 2);
        }
    }

    @Test
    void screenUvStartsAtTheBottomLeft() {
        try (Rig rig = scene("'background': '=vec3(screen.uv, time)'")) {
            assertThat(rig.linear(1.505, 10, 4).rgb(0, 3))
                    .containsExactly(new double[] {0.05, 0.125, 1.505}, within(1e-6));
        }
    }

    @Test
    void bloomAddsItsShareOfTheLightOverTheThreshold() {
        String glow = "'glow': {'type': 'bloom', 'inputs': {'intensity': 0.5, 'threshold': 1, 'spread': 0.4}},";
        try (Rig rig = Rig.of(
                glow + Rig.FLAT_SCENE + Systems.burst(1).set("size", "0.125").quad("'color': 5"))) {
            double plain = rig.linear(0, 256, 256).sum(0);
            Rig.Pixels glowing = rig.edit("{'setInput': {'node': 'main', 'input': 'post', 'value': ['=glow']}}")
                    .linear(0, 256, 256);
            assertThat(glowing.sum(0)).isCloseTo(plain * (1 + 0.5 * 4 / 5), withinPercentage(1));
            assertThat(glowing.rgb(108, 128)[0]).isPositive().isCloseTo(glowing.rgb(147, 128)[0], withinPercentage(1));
        }
    }

    @Test
    void yuvIsBt709OfTheSrgbPictureWithItsEdgesRepeated() {
        try (Rig rig = scene("'background': '=vec3(screen.uv, 0.2)', 'toneMapper': 'none'");
                Canvas canvas = new Canvas(13, 7);
                YuvFrame frame = new YuvFrame(16, 16)) {
            ByteBuffer rgba = rig.srgb(0, 13, 7).rgba();
            rig.playback().draw(canvas, null);
            rig.playback().resolve().toYuv(canvas, YuvFormat.BT709_LIMITED, frame);
            for (int i = 0; i < 256; i++) {
                int at = 4 * (Math.min(i / 16, 6) * 13 + Math.min(i % 16, 12));
                double luma = 0.2126 * (rgba.get(at) & 0xff)
                        + 0.7152 * (rgba.get(at + 1) & 0xff)
                        + 0.0722 * (rgba.get(at + 2) & 0xff);
                assertThat((double) (frame.y().get(i) & 0xff)).isCloseTo(16 + luma * 219 / 255, within(1.0));
                if (i == 255) {
                    assertThat((double) (frame.v().get(63) & 0xff))
                            .isCloseTo(128 + ((rgba.get(at) & 0xff) - luma) / 1.5748 * 224 / 255, within(1.0));
                }
            }
        }
    }

    @Test
    void yuvInBandsIsTheSameUnlessItIsGivenUp() {
        try (Rig rig = scene("'background': '=vec3(screen.uv, 0.2)'");
                Canvas canvas = new Canvas(32, 22);
                YuvFrame whole = new YuvFrame(32, 22);
                YuvFrame banded = new YuvFrame(32, 22)) {
            rig.srgb(0, 32, 22);
            ResolvePass resolve = rig.playback().resolve();
            rig.playback().draw(canvas, null);
            var asked = new AtomicInteger();
            assertThat(resolve.toYuv(canvas, YuvFormat.BT709_LIMITED, banded, 4, () -> asked.incrementAndGet() < 2))
                    .isFalse();
            assertThat(asked).hasValue(2);
            assertThat(resolve.toYuv(canvas, YuvFormat.BT709_LIMITED, banded, 4, () -> true))
                    .isTrue();
            resolve.toYuv(canvas, YuvFormat.BT709_LIMITED, whole);

            assertThat(List.of(banded.y(), banded.u(), banded.v())).isEqualTo(List.of(whole.y(), whole.u(), whole.v()));
        }
    }
}
