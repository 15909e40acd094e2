package io.embercast.engine.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.images.Image8;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Pictures and comparisons for the tests of this package. */
final class Pictures {
    private static final int[] BARS = {0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xc02010, 0x0000ff, 0x101018};

    private Pictures() {}

    /** Upright colour bars, moved along by {@code shift} bars. */
    static Image8 bars(int width, int height, int shift) {
        return paint(width, height, (x, y) -> barColour(x, width, shift));
    }

    /** Thin sparks over soft smoke, both moving. */
    static Image8 sparks(int width, int height, int frame) {
        Image8 image = paint(
                width,
                height,
                (x, y) -> 0x010101 * (int) (50 + 40 * Math.sin(x / 23.0) * Math.cos((y + frame) / 17.0)));
        Random random = new Random(1);
        ByteBuffer rgba = image.rgba();
        for (int spark = 0; spark < width * height / 150; spark++) {
            int start = random.nextInt(width * height) + frame * (random.nextInt(9) + width * random.nextInt(9));
            for (int step = 0; step < 4; step++) {
                rgba.putInt(4 * ((start + step * width) % (width * height)), 0xffa030ff);
            }
        }
        return image;
    }

    /** Every channel of every pixel is off or on by chance. */
    static Image8 noise(int width, int height, Random random) {
        return paint(width, height, (x, y) -> 0xff * (random.nextInt() & 0x010101));
    }

    private static Image8 paint(int width, int height, IntBinaryOperator rgbAt) {
        Image8 image = Image8.allocate(width, height);
        ByteBuffer rgba = image.rgba();
        for (int i = 0; i < width * height; i++) {
            rgba.putInt(rgbAt.applyAsInt(i % width, i / width) << 8 | 0xff);
        }
        return image;
    }

    /** Checks the middle of each bar, in the top and bottom rows of one frame among {@code rgb}. */
    static void assertBars(ByteBuffer rgb, int stride, int width, int height, int shift) {
        int bars = width < 128 ? 1 : BARS.length;
        for (int bar = 0; bar < bars; bar++) {
            int x = (2 * bar + 1) * width / (2 * bars);
            assertColour(rgb, x, barColour(x, width, shift));
            assertColour(rgb, (height - 1) * stride + x, barColour(x, width, shift));
        }
        assertColour(rgb, height * stride - 1, barColour(width - 1, width, shift));
    }

    private static int barColour(int x, int width, int shift) {
        return BARS[((width < 128 ? 5 : x * BARS.length / width) + shift) % BARS.length];
    }

    private static void assertColour(ByteBuffer rgb, int pixel, int expected) {
        for (int channel = 0; channel < 3; channel++) {
            assertThat(rgb.get(3 * pixel + channel) & 0xff)
                    .as("channel %d of %06x at pixel %d", channel, expected, pixel)
                    .isCloseTo(expected >> (16 - 8 * channel) & 0xff, within(4));
        }
    }

    /** The peak signal-to-noise ratio of the bytes of {@code source} against those at {@code offset}. */
    static double decibels(ByteBuffer source, byte[] decoded, int offset) {
        double meanSquare = IntStream.range(0, source.capacity())
                .mapToDouble(i -> Math.pow((source.get(i) & 0xff) - (decoded[offset + i] & 0xff), 2))
                .average()
                .orElseThrow();
        return 10 * Math.log10(255 * 255 / meanSquare);
    }
}
