package io.embercast.engine.images;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRChannelInfo;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.TinyEXR;

/** Writes OpenEXR with tinyexr. */
final class ExrEncoder {
    /** The format lists channels in alphabetical order, which is RGBA backwards. */
    private static final List<String> CHANNELS = List.of("A", "B", "G", "R");

    private ExrEncoder() {}

    static byte[] encode(ImageF image) {
        int pixels = image.width() * image.height();
        FloatBuffer samples = MemoryUtil.memAllocFloat(4 * pixels);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            FloatBuffer rgba = image.rgba();
            PointerBuffer planes = stack.mallocPointer(4);
            for (int plane = 0; plane < 4; plane++) {
                planes.put(plane, MemoryUtil.memAddress(samples, plane * pixels));
                for (int pixel = 0; pixel < pixels; pixel++) {
                    samples.put(plane * pixels + pixel, rgba.get(4 * pixel + 3 - plane));
                }
            }
            EXRImage planar = EXRImage.calloc(stack).width(image.width()).height(image.height());
            return save(planar.images(planes).num_channels(4), header(stack), stack);
        } finally {
            MemoryUtil.memFree(samples);
        }
    }

    private static EXRHeader header(MemoryStack stack) {
        EXRChannelInfo.Buffer channels = EXRChannelInfo.calloc(4, stack);
        IntBuffer types = stack.mallocInt(4);
        for (int i = 0; i < 4; i++) {
            channels.get(i).name(stack.ASCII(CHANNELS.get(i)));
            types.put(i, TinyEXR.TINYEXR_PIXELTYPE_FLOAT);
        }
        return EXRHeader.calloc(stack)
                .channels(channels)
                .num_channels(4)
                .pixel_types(types)
                .requested_pixel_types(types)
                .compression_type(TinyEXR.TINYEXR_COMPRESSIONTYPE_ZIP);
    }

    private static byte[] save(EXRImage image, EXRHeader header, MemoryStack stack) {
        PointerBuffer file = stack.callocPointer(1);
        PointerBuffer error = stack.callocPointer(1);
        long size = TinyEXR.SaveEXRImageToMemory(image, header, file, error);
        if (size == 0) {
            throw new IllegalStateException("Could not encode an EXR: " + MemoryUtil.memUTF8Safe(error.get(0)));
        }
        try {
            byte[] bytes = new byte[Math.toIntExact(size)];
            file.getByteBuffer(0, bytes.length).get(bytes);
            return bytes;
        } finally {
            MemoryUtil.nmemFree(file.get(0));
        }
    }
}
