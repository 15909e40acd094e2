package io.embercast.engine.scenarios;

import io.embercast.engine.images.Image8;
import io.embercast.graph.scenarios.Check;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * How two pictures of one size differ to the eye, by CIE 1976's distance in L*a*b*.
 *
 * @param compared the pixels that no mask covers
 * @param differing those that are further apart than the tolerance
 * @param picture the second one in dim grey, with differing pixels in magenta and masks in blue
 */
record Difference(int compared, int differing, double largestDeltaE, Image8 picture) {
    private static final int DIFFERS = 0xff20d0ff;
    private static final int MASKED = 0x183060ff;
    private static final double[] LINEAR = IntStream.range(0, 256)
            .mapToDouble(code -> code <= 10 ? code / 255.0 / 12.92 : Math.pow((code / 255.0 + 0.055) / 1.055, 2.4))
            .toArray();

    static Difference between(Image8 before, Image8 after, double deltaE, List<Check.Mask> masks) {
        Image8 picture = Image8.allocate(after.width(), after.height());
        IntBuffer first = before.rgba().asIntBuffer();
        IntBuffer second = after.rgba().asIntBuffer();
        IntBuffer out = picture.rgba().asIntBuffer();
        int compared = 0;
        int differing = 0;
        double largest = 0;
        for (int y = 0; y < after.height(); y++) {
            for (int x = 0; x < after.width(); x++) {
                int was = first.get();
                int is = second.get();
                if (isMasked(masks, x, y, after.width(), after.height())) {
                    out.put(MASKED);
                    continue;
                }
                double distance = was == is ? 0 : deltaE(was >>> 8, is >>> 8);
                compared++;
                differing += distance > deltaE ? 1 : 0;
                largest = Math.max(largest, distance);
                out.put(distance > deltaE ? DIFFERS : (is >>> 16 & 0xff) / 3 * 0x01010100 | 0xff);
            }
        }
        return new Difference(compared, differing, largest, picture);
    }

    static boolean masksAll(List<Check.Mask> masks, int width, int height) {
        return IntStream.range(0, width * height).allMatch(i -> isMasked(masks, i % width, i / width, width, height));
    }

    private static boolean isMasked(List<Check.Mask> masks, int x, int y, int width, int height) {
        for (int i = 0; i < masks.size(); i++) {
            if (masks.get(i).covers((x + 0.5) / width, 1 - (y + 0.5) / height)) {
                return true;
            }
        }
        return false;
    }

    /** Between two sRGB colours, each 0xrrggbb. */
    static double deltaE(int first, int second) {
        return lab(first).distance(lab(second));
    }

    /** The rows of sRGB's matrix to XYZ are divided by its white, D65. */
    private static Vector3d lab(int rgb) {
        double r = LINEAR[rgb >> 16];
        double g = LINEAR[rgb >> 8 & 0xff];
        double b = LINEAR[rgb & 0xff];
        double x = compress((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505);
        double y = compress(0.2126 * r + 0.7152 * g + 0.0722 * b);
        double z = compress((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089);
        return new Vector3d(116 * y - 16, 500 * (x - y), 200 * (y - z));
    }

    private static double compress(double share) {
        return share > 216.0 / 24389 ? Math.cbrt(share) : share * 841 / 108 + 4.0 / 29;
    }
}
