package io.embercast.engine.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRBox2i;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.EXRTile;
import org.lwjgl.util.tinyexr.EXRVersion;
import org.lwjgl.util.tinyexr.TinyEXR;

/** Decodes OpenEXR files of scan lines or tiles with tinyexr. The result is the file's display window. */
final class ExrDecoder {
    private static final int HEADER_START = 8;
    /** What an infinite sample becomes: the largest half float, from which it most likely overflowed. */
    private static final float BRIGHTEST = 65_504;

    private final EXRHeader header;
    private final int[] channels;
    private final ImageF image;

    private ExrDecoder(EXRHeader header, int[] channels) {
        this.header = header;
        this.channels = channels;
        image = ImageF.allocate((int) width(header.display_window()), (int) height(header.display_window()));
    }

    static ImageF decode(ByteBuffer file) throws ImageException {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer error = stack.callocPointer(1);
            EXRVersion version = EXRVersion.calloc(stack);
            EXRHeader header = EXRHeader.calloc(stack);
            EXRImage planes = EXRImage.calloc(stack);
            check(TinyEXR.ParseEXRVersionFromMemory(version, file), error);
            if (version.multipart() || version.non_image()) {
                throw ImageException.damaged(ImageFormat.EXR, "it is deep or has several parts");
            }
            try {
                check(TinyEXR.ParseEXRHeaderFromMemory(header, version, file, error), error);
                checkSize(header);
                checkWhole(file, header);
                int[] channels = ExrChannels.rgba(header);
                requestFloats(header);
                check(TinyEXR.LoadEXRImageFromMemory(planes, header, file, error), error);
                return new ExrDecoder(header, channels).assemble(planes);
            } finally {
                // The unchecked forms, since LWJGL refuses to free a structure that is only partly filled.
                TinyEXR.nFreeEXRImage(planes.address());
                TinyEXR.nFreeEXRHeader(header.address());
            }
        }
    }

    private static void checkSize(EXRHeader header) throws ImageException {
        EXRBox2i data = header.data_window();
        Dimensions.check(width(data), height(data));
        Dimensions.check(width(header.display_window()), height(header.display_window()));
        if (header.tiled()) {
            Dimensions.check(header.tile_size_x(), header.tile_size_y());
        }
        if (width(data) * height(data) * header.num_channels() > 4L * Dimensions.MAX_PIXELS) {
            throw new ImageException("The image is too large for its " + header.num_channels() + " channels");
        }
    }

    /** The table of chunk offsets runs up to the first chunk, and each chunk has to end inside the file. */
    private static void checkWhole(ByteBuffer file, EXRHeader header) throws ImageException {
        file.order(ByteOrder.LITTLE_ENDIAN);
        int coordinateBytes = header.tiled() ? 16 : 4;
        long firstChunk = Long.MAX_VALUE;
        int chunks = 0;
        for (int entry = HEADER_START + header.header_len(); entry + 8L <= firstChunk; entry += 8) {
            long offset = file.getLong(entry);
            if (offset <= entry || offset > file.limit()) {
                throw ImageException.cutShort(ImageFormat.EXR);
            }
            int lengthAt = (int) offset + coordinateBytes;
            if (lengthAt + 4L + file.getInt(lengthAt) > file.limit()) {
                throw ImageException.cutShort(ImageFormat.EXR);
            }
            firstChunk = Math.min(firstChunk, offset);
            chunks++;
        }
        // No compression packs more than 256 scan lines in a chunk.
        if ((long) chunks * (header.tiled() ? header.tile_size_y() : 256) < height(header.data_window())) {
            throw ImageException.cutShort(ImageFormat.EXR);
        }
    }

    private static void requestFloats(EXRHeader header) {
        for (int channel = 0; channel < header.num_channels(); channel++) {
            if (header.pixel_types().get(channel) == TinyEXR.TINYEXR_PIXELTYPE_HALF) {
                header.requested_pixel_types().put(channel, TinyEXR.TINYEXR_PIXELTYPE_FLOAT);
            }
        }
        // Line order tells only how chunks lie in the file, but tinyexr would turn the picture over.
        header.line_order(0);
    }

    private ImageF assemble(EXRImage planes) {
        if (!header.tiled()) {
            place(Objects.requireNonNull(planes.images()), 0, 0, planes.width(), planes.height(), planes.width());
            return image;
        }
        for (EXRTile tile : Objects.requireNonNull(planes.tiles())) {
            int left = tile.offset_x() * header.tile_size_x();
            int top = tile.offset_y() * header.tile_size_y();
            place(tile.images(header.num_channels()), left, top, tile.width(), tile.height(), header.tile_size_x());
        }
        return image;
    }

    /** Copies a block whose corner is given within the data window. */
    private void place(PointerBuffer planes, int left, int top, int columns, int rows, int stride) {
        long originX = (long) left
                + header.data_window().min_x()
                - header.display_window().min_x();
        long originY = (long) top
                + header.data_window().min_y()
                - header.display_window().min_y();
        FloatBuffer rgba = image.rgba();
        for (int channel = 0; channel < 4; channel++) {
            FloatBuffer plane = channels[channel] == ExrChannels.ABSENT
                    ? null
                    : planes.getFloatBuffer(channels[channel], stride * rows);
            float fallback = channel == 3 ? 1 : 0;
            for (long y = Math.max(0, originY); y < Math.min(image.height(), originY + rows); y++) {
                for (long x = Math.max(0, originX); x < Math.min(image.width(), originX + columns); x++) {
                    float sample = plane == null ? fallback : plane.get((int) ((y - originY) * stride + x - originX));
                    rgba.put((int) (4 * (y * image.width() + x) + channel), finite(sample));
                }
            }
        }
    }

    static float finite(float sample) {
        if (Float.isFinite(sample)) {
            return sample;
        }
        return sample > 0 ? BRIGHTEST : 0;
    }

    private static long width(EXRBox2i box) {
        return (long) box.max_x() - box.min_x() + 1;
    }

    private static long height(EXRBox2i box) {
        return (long) box.max_y() - box.min_y() + 1;
    }

    private static void check(int result, PointerBuffer error) throws ImageException {
        if (result == TinyEXR.TINYEXR_SUCCESS) {
            return;
        }
        String detail = "error " + result;
        if (error.get(0) != MemoryUtil.NULL) {
            detail = MemoryUtil.memUTF8(error.get(0)).lines().findFirst().orElse(detail);
            TinyEXR.nFreeEXRErrorMessage(error.get(0));
        }
        throw ImageException.damaged(ImageFormat.EXR, detail);
    }
}
