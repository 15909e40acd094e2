package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which encoders work on this machine, and the sizes that the software one for H.264 takes. */
final class Backends {
    /** Level 5.2, the last that OpenH264 knows. */
    private static final int MAX_H264_PIXELS = 4096 * 2304;

    private static final Map<Codec, Optional<Backend>> HARDWARE = new EnumMap<>(Codec.class);

    private static @Nullable Backend software;

    private Backends() {}

    /** AV1 that no hardware takes at this size becomes H.264, and H.264 that is too large becomes JPEG. */
    static Backend choose(Codec codec, int width, int height) {
        PictureSize size = PictureSize.forH264(width, height);
        return switch (codec) {
            case CODEC_AV1 ->
                hardware(codec)
                        .filter(backend -> works(backend, size))
                        .orElseGet(() -> choose(Codec.CODEC_H264, width, height));
            case CODEC_H264 -> fitsH264(size) ? bestForH264() : Backend.JPEG;
            case CODEC_VP8 -> Backend.VP8;
            case CODEC_JPEG -> Backend.JPEG;
            default -> throw new IllegalArgumentException("No encoder for " + codec);
        };
    }

    static Backend bestForH264() {
        Ffmpeg.load();
        return hardware(Codec.CODEC_H264).orElseGet(Backends::softwareH264);
    }

    static synchronized Backend softwareH264() {
        if (software == null) {
            software = works(Backend.SYSTEM_OPENH264, PictureSize.forH264(64, 64))
                    ? Backend.SYSTEM_OPENH264
                    : Backend.OPENH264;
        }
        return software;
    }

    private static synchronized Optional<Backend> hardware(Codec codec) {
        return HARDWARE.computeIfAbsent(
                codec,
                unused -> Arrays.stream(Backend.values())
                        .filter(backend -> backend.codec == codec && backend.isHardware())
                        .filter(backend -> works(backend, PictureSize.forH264(640, 360)))
                        .findFirst());
    }

    static boolean fitsH264(PictureSize size) {
        return size.codedWidth() * size.codedHeight() <= MAX_H264_PIXELS;
    }

    /** Being listed proves nothing, and neither does opening: an encoder must answer each frame and obey requests. */
    static boolean works(Backend backend, PictureSize size) {
        try (LiveSession session = LiveSession.open(backend, size, Quality.MOTION, 0);
                YuvFrame frame = new YuvFrame(size.codedWidth(), size.codedHeight())) {
            session.encode(frame, true);
            session.encode(frame, false);
            session.encode(frame, true);
            return true;
        } catch (VideoException refused) {
            return false;
        }
    }
}
