package io.embercast.engine.images;

import be.twofold.tinybcdec.BlockDecoder;
import io.embercast.vdb.Half;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** Unpacks one image of a KTX2 file, whose formats are numbered as Vulkan's VkFormat. */
record VulkanTexels(int width, int height, boolean isBottomUp) {
    private interface Samples {
        float at(int pixel, int channel);
    }

    Image decode(int vkFormat, ByteBuffer stored) throws ImageException {
        stored.order(ByteOrder.LITTLE_ENDIAN);
        return switch (vkFormat) {
            case 9, 15 -> bytes(stored, 1, 0, 0, 0);
            case 16, 22 -> bytes(stored, 2, 0, 1);
            case 23, 29 -> bytes(stored, 3, 0, 1, 2);
            case 30, 36 -> bytes(stored, 3, 2, 1, 0);
            case 37, 43 -> bytes(stored, 4, 0, 1, 2, 3);
            case 44, 50 -> bytes(stored, 4, 2, 1, 0, 3);
            case 76, 83, 90, 97 -> halves(stored, (vkFormat - 69) / 7);
            case 100, 103, 106, 109 -> {
                int channels = (vkFormat - 97) / 3;
                yield floats(channels, (pixel, channel) -> stored.getFloat(4 * (channels * pixel + channel)));
            }
            // R11G11B10: halves without a sign, and with fewer bits at the end.
            case 122 ->
                floats(3, (pixel, channel) -> {
                    int bits = stored.getInt(4 * pixel) >>> (11 * channel);
                    return half(channel == 2 ? bits << 5 : (bits & 0x7ff) << 4);
                });
            // RGB9E5: three mantissas and the exponent that they share.
            case 123 ->
                floats(3, (pixel, channel) -> {
                    int bits = stored.getInt(4 * pixel);
                    return Math.scalb((float) ((bits >>> (9 * channel)) & 0x1ff), (bits >>> 27) - 24);
                });
            case 131, 132, 133, 134 -> bytes(unblock(BlockDecoder.bc1(vkFormat < 133), stored), 4, 0, 1, 2, 3);
            case 135, 136 -> bytes(unblock(BlockDecoder.bc2(), stored), 4, 0, 1, 2, 3);
            case 137, 138 -> bytes(unblock(BlockDecoder.bc3(), stored), 4, 0, 1, 2, 3);
            case 139 -> bytes(unblock(BlockDecoder.bc4(false), stored), 1, 0, 0, 0);
            case 141 -> bytes(unblock(BlockDecoder.bc5(false), stored), 2, 0, 1);
            case 143, 144 -> halves(unblock(BlockDecoder.bc6h(vkFormat == 144), stored), 3);
            case 145, 146 -> bytes(unblock(BlockDecoder.bc7(), stored), 4, 0, 1, 2, 3);
            default -> throw ImageException.damaged(ImageFormat.KTX2, "its VkFormat is " + vkFormat);
        };
    }

    private ByteBuffer unblock(BlockDecoder decoder, ByteBuffer stored) {
        byte[] blocks = new byte[stored.remaining()];
        stored.get(0, blocks);
        return ByteBuffer.wrap(decoder.decode(blocks, 0, width, height)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Red, green, blue and alpha, as far as there are any, stand at these places of each stored pixel. */
    private Image8 bytes(ByteBuffer stored, int stride, int... places) {
        Image8 image = Image8.allocate(width, height);
        ByteBuffer rgba = image.rgba();
        for (int pixel = 0; pixel < width * height; pixel++) {
            int from = stride * storedPixel(pixel);
            for (int channel = 0; channel < 4; channel++) {
                rgba.put(channel < places.length ? stored.get(from + places[channel]) : (byte) (channel == 3 ? -1 : 0));
            }
        }
        return image;
    }

    private ImageF halves(ByteBuffer stored, int channels) {
        return floats(channels, (pixel, channel) -> half(stored.getShort(2 * (channels * pixel + channel))));
    }

    private ImageF floats(int channels, Samples samples) {
        ImageF image = ImageF.allocate(width, height);
        FloatBuffer rgba = image.rgba();
        for (int pixel = 0; pixel < width * height; pixel++) {
            for (int channel = 0; channel < 4; channel++) {
                int source = channels == 1 && channel < 3 ? 0 : channel;
                float value = source < channels ? samples.at(storedPixel(pixel), source) : channel == 3 ? 1 : 0;
                rgba.put(ExrDecoder.finite(value));
            }
        }
        return image;
    }

    private int storedPixel(int pixel) {
        return isBottomUp ? (height - 1 - pixel / width) * width + pixel % width : pixel;
    }

    private static float half(int bits) {
        return Half.toFloat((short) bits);
    }
}
