package io.embercast.engine.playback;

import io.embercast.engine.gl.Coverage;
import io.embercast.engine.images.Image8;
import java.nio.ByteBuffer;
import java.util.List;

/** Shows how often each pixel is drawn, in the colours that {@code insight.proto} names. */
final class HeatMap {
    /** For 0, 1, 2, 4, 8, 16 and 32 times. */
    private static final int[] COLORS = {0x000000, 0x1d3fa8, 0x12a5c9, 0x35c759, 0xffd60a, 0xff3b30, 0xffffff};

    private HeatMap() {}

    /** Of the sum of some counts, none of which has fewer columns or rows than the map. */
    static Image8 of(int columns, int rows, List<Coverage> parts) {
        double[] counts = new double[columns * rows];
        parts.forEach(part -> addMeans(part, columns, rows, counts));
        Image8 image = Image8.allocate(columns, rows);
        ByteBuffer rgba = image.rgba();
        for (double count : counts) {
            putColor(count, rgba);
        }
        return image;
    }

    private static void addMeans(Coverage part, int columns, int rows, double[] means) {
        ByteBuffer counts = part.counts();
        int[] sums = new int[means.length];
        int[] pixels = new int[means.length];
        for (int y = 0; y < part.height(); y++) {
            int rowStart = (rows - 1 - y * rows / part.height()) * columns;
            for (int x = 0; x < part.width(); x++) {
                int cell = rowStart + x * columns / part.width();
                sums[cell] += Byte.toUnsignedInt(counts.get());
                pixels[cell]++;
            }
        }
        for (int cell = 0; cell < means.length; cell++) {
            means[cell] += (double) sums[cell] / pixels[cell];
        }
    }

    private static void putColor(double count, ByteBuffer rgba) {
        double place = Math.min(count < 1 ? count : 1 + Math.log(count) / Math.log(2), COLORS.length - 1);
        int below = Math.min((int) place, COLORS.length - 2);
        for (int shift = 16; shift >= 0; shift -= 8) {
            int from = (COLORS[below] >> shift) & 0xff;
            int to = (COLORS[below + 1] >> shift) & 0xff;
            rgba.put((byte) Math.round(from + (to - from) * (place - below)));
        }
        rgba.put((byte) 0xff);
    }
}
