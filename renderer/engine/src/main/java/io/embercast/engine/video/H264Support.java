package io.embercast.engine.video;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which H.264 encoder works on this machine, and the sizes that the software one takes. */
final class H264Support {
    /** Level 5.2, the last that OpenH264 knows. */
    private static final int MAX_PIXELS = 4096 * 2304;

    private static @Nullable Backend best;

    private H264Support() {}

    static synchronized Backend bestBackend() {
        if (best == null) {
            best = Stream.of(Backend.NVENC, Backend.VAAPI, Backend.VAAPI_FIXED_QP)
                    .filter(backend -> works(backend, PictureSize.forH264(640, 360)))
                    .findFirst()
                    .orElse(Backend.OPENH264);
        }
        return best;
    }

    static boolean fits(PictureSize size) {
        return size.codedWidth() * size.codedHeight() <= MAX_PIXELS;
    }

    /** Being listed proves nothing, and neither does opening: an encoder must answer each frame and obey requests. */
    static boolean works(Backend backend, PictureSize size) {
        try (LiveSession session = new LiveSession(backend, size, Quality.MOTION);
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
