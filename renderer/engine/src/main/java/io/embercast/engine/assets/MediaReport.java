package io.embercast.engine.assets;

import io.embercast.engine.video.SoundReader;
import io.embercast.engine.video.VideoReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What {@code embercast inspect} prints for a sound or a video. */
final class MediaReport {
    private MediaReport() {}

    static ObjectNode of(Path file) throws IOException {
        ObjectNode report = JsonNodeFactory.instance.objectNode();
        Optional<VideoReader> opened = VideoReader.open(file);
        if (opened.isPresent()) {
            try (VideoReader video = opened.get()) {
                return report.put("kind", "video")
                        .put("width", video.width())
                        .put("height", video.height())
                        .put("duration", Math.round(video.durationSeconds() * 1e6) / 1e6)
                        .put("frames", video.frames());
            }
        }
        SoundReader.Facts sound = SoundReader.measure(file);
        return report.put("kind", "audio")
                .put("duration", sound.durationSeconds())
                .put("sampleRate", sound.sampleRate())
                .put("channels", sound.channels());
    }
}
