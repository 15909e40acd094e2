package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Pictures and comparisons for the tests of this package. */
final class Pixels {
    private Pixels() {}

    static byte[] bytes(Image image) {
        ByteBuffer rgba = ((Image8) image).rgba();
        byte[] bytes = new byte[rgba.remaining()];
        rgba.get(bytes);
        return bytes;
    }

    static float[] floats(Image image) {
        FloatBuffer rgba = ((ImageF) image).rgba();
        float[] floats = new float[rgba.remaining()];
        rgba.get(floats);
        return floats;
    }

    /** A float image as ffmpeg decodes it, in RGBA order. {@code planes} is 3 for a file without alpha. */
    static float[] ffmpegFloats(Path folder, String file, int planes) throws IOException {
        byte[] raw = DebianTools.decode(folder, file, planes == 4 ? "gbrapf32le" : "gbrpf32le");
        FloatBuffer planar = ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        int pixels = planar.limit() / planes;
        int[] planeOfChannel = {2, 0, 1, 3};
        float[] rgba = new float[4 * pixels];
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = i % 4 < planes ? planar.get(planeOfChannel[i % 4] * pixels + i / 4) : 1;
        }
        return rgba;
    }

    static double meanDifference(byte[] actual, byte[] expected) {
        assertThat(actual.length).isEqualTo(expected.length);
        return IntStream.range(0, actual.length)
                .map(i -> Math.abs((actual[i] & 0xff) - (expected[i] & 0xff)))
                .average()
                .orElseThrow();
    }
}
