package io.embercast.engine.video;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;

/** Loads FFmpeg's native libraries and turns its error codes into exceptions. */
final class Ffmpeg {
    private static final List<String> DRIVER_LIBRARIES = List.of("libdrm.so.2", "libva.so.2", "libva-drm.so.2");
    private static boolean loaded;

    private Ffmpeg() {}

    /** Must come before any other use of FFmpeg. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        DRIVER_LIBRARIES.forEach(Ffmpeg::preferSystemCopy);
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        loaded = true;
    }

    /**
     * FFmpeg's jar carries old copies of these libraries, and the first one loaded under a name serves the whole
     * process. An old libva cannot open a newer driver, and an old libdrm lacks functions that Mesa needs.
     */
    private static void preferSystemCopy(String library) {
        try {
            Loader.load(Loader.class);
            Loader.loadGlobal(library);
        } catch (UnsatisfiedLinkError notInstalled) {
            // Then no installed driver needs it, and the jar's copy will do.
        }
    }

    /** Returns {@code result} unless it is an error code. {@code action} completes "Could not ...". */
    static int check(int result, String action) {
        if (result >= 0) {
            return result;
        }
        byte[] text = new byte[avutil.AV_ERROR_MAX_STRING_SIZE];
        avutil.av_strerror(result, text, text.length);
        throw new VideoException("Could not " + action + ": " + new String(text, StandardCharsets.UTF_8).trim());
    }

    /** Whether a call that takes output found none, for now or for good. */
    static boolean isDrained(int result) {
        return result == avutil.AVERROR_EAGAIN() || result == avutil.AVERROR_EOF;
    }

    static void setOptions(Pointer target, Map<String, String> options) {
        options.forEach((name, value) -> check(
                avutil.av_opt_set(target, name, value, avutil.AV_OPT_SEARCH_CHILDREN), "set " + name + " to " + value));
    }
}
