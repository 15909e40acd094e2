package io.embercast.engine.images;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lwjgl.system.MemoryUtil;

/** Reads PNG, JPEG, BMP and TGA as {@link Image8}, Radiance HDR and OpenEXR as {@link ImageF} of finite values, and KTX2 as either. */
public final class ImageReader {
    private ImageReader() {}

    /** Whether the file starts as an image does. Its name plays no part. */
    public static boolean isImage(Path path) {
        try {
            return formatOf(path).isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static Image read(Path path) throws ImageException {
        return readFaces(path).get(0);
    }

    /** An image that was kept inside another file. */
    public static Image read(byte[] file) throws ImageException {
        ImageFormat format = ImageFormat.of(Arrays.copyOf(file, Math.min(file.length, ImageFormat.HEAD_BYTES)))
                .orElseThrow(ImageReader::unknownFormat);
        return decode(ByteBuffer.allocateDirect(file.length).put(0, file), format)
                .get(0);
    }

    private static ImageException unknownFormat() {
        return new ImageException("The file is not a PNG, JPEG, BMP, TGA, HDR, EXR or KTX2 image");
    }

    /** One image, or the six of a KTX2 cubemap: +X, -X, +Y, -Y, +Z, -Z. */
    public static List<Image> readFaces(Path path) throws ImageException {
        try {
            ImageFormat format = formatOf(path).orElseThrow(ImageReader::unknownFormat);
            return read(path, format);
        } catch (ImageException e) {
            throw e;
        } catch (NoSuchFileException e) {
            throw new ImageException("The image file does not exist", e);
        } catch (AccessDeniedException e) {
            throw new ImageException("The image file cannot be read: permission denied", e);
        } catch (IOException e) {
            throw new ImageException("The image file cannot be read: " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new ImageException("There is not enough memory for the image", e);
        }
    }

    private static Optional<ImageFormat> formatOf(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return ImageFormat.of(in.readNBytes(ImageFormat.HEAD_BYTES));
        }
    }

    private static List<Image> read(Path path, ImageFormat format) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            long size = channel.size();
            if (size > Integer.MAX_VALUE) {
                throw new ImageException("The image file is larger than 2 GB");
            }
            // Not mapped: an editor that saves over a mapped file would crash the native decoders.
            ByteBuffer file = MemoryUtil.memAlloc((int) size);
            try {
                while (file.hasRemaining()) {
                    if (channel.read(file) < 0) {
                        throw ImageException.cutShort(format);
                    }
                }
                return decode(file.flip().slice(), format);
            } finally {
                MemoryUtil.memFree(file.clear());
            }
        }
    }

    private static List<Image> decode(ByteBuffer file, ImageFormat format) throws ImageException {
        try {
            return switch (format) {
                case PNG -> List.of(StbDecoder.decode(FileChecks.png(file), format, Orientation.UPRIGHT));
                case BMP -> List.of(StbDecoder.decode(FileChecks.bmp(file), format, Orientation.UPRIGHT));
                case TGA -> List.of(StbDecoder.decode(FileChecks.tga(file), format, Orientation.UPRIGHT));
                case JPEG -> List.of(StbDecoder.decode(file, format, JpegSegments.check(file)));
                case HDR -> List.of(RadianceDecoder.decode(file));
                case EXR -> List.of(ExrDecoder.decode(file));
                case KTX2 -> Ktx2Decoder.decode(file);
            };
        } catch (IndexOutOfBoundsException | BufferUnderflowException pastTheEnd) {
            throw ImageException.cutShort(format);
        }
    }
}
