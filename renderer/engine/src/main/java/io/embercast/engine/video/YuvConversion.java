package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.nio.ByteBuffer;

/** Converts a picture to YUV on the CPU, for movies. The live stream does the same on the GPU. */
final class YuvConversion {
    private YuvConversion() {}

    /** Ignores alpha, and repeats edge pixels where the frame is larger than the image. */
    static void convert(Image8 image, YuvFormat format, YuvFrame frame) {
        float[] matrix = format.yuvFromRgb();
        ByteBuffer rgba = image.rgba();
        ByteBuffer y = frame.y();
        ByteBuffer u = frame.u();
        ByteBuffer v = frame.v();
        int block = 0;
        for (int top = 0; top < frame.codedHeight(); top += 2) {
            for (int left = 0; left < frame.codedWidth(); left += 2) {
                int redSum = 0;
                int greenSum = 0;
                int blueSum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    int row = top + corner / 2;
                    int column = left + corner % 2;
                    int pixel = Math.min(row, image.height() - 1) * image.width() + Math.min(column, image.width() - 1);
                    int red = rgba.get(4 * pixel) & 0xff;
                    int green = rgba.get(4 * pixel + 1) & 0xff;
                    int blue = rgba.get(4 * pixel + 2) & 0xff;
                    y.put(row * frame.codedWidth() + column, apply(matrix, 0, red, green, blue));
                    redSum += red;
                    greenSum += green;
                    blueSum += blue;
                }
                u.put(block, apply(matrix, 4, redSum / 4f, greenSum / 4f, blueSum / 4f));
                v.put(block, apply(matrix, 8, redSum / 4f, greenSum / 4f, blueSum / 4f));
                block++;
            }
        }
    }

    private static byte apply(float[] matrix, int row, float red, float green, float blue) {
        float code = matrix[row] * red + matrix[row + 1] * green + matrix[row + 2] * blue + matrix[row + 3] * 255;
        return (byte) Math.min(255, (int) (code + 0.5f));
    }
}
