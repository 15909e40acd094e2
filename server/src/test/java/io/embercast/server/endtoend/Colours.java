package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.protocol.v1.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Checks the colours of pictures, as 0xRRGGBB. */
final class Colours {
    private static final int VIDEO_TOLERANCE = 8;

    private Colours() {}

    static void assertNear(int actual, int expected) {
        for (int shift = 0; shift < 24; shift += 8) {
            assertThat((actual >> shift) & 0xff)
                    .as("%06x against %06x", actual & 0xffffff, expected)
                    .isCloseTo((expected >> shift) & 0xff, within(VIDEO_TOLERANCE));
        }
    }

    /** The mean colour of each H.264 picture, as the system's FFmpeg decodes them. Any fault in them fails. */
    static List<Integer> decode(List<Picture> pictures) throws IOException, InterruptedException {
        Path stream = Files.createTempFile("embercast-test", ".h264");
        try {
            try (var output = Files.newOutputStream(stream)) {
                for (Picture picture : pictures) {
                    picture.getData().writeTo(output);
                }
            }
            String options = "-vf format=rgb24,scale=1:1:flags=area -fps_mode passthrough -f rawvideo -pix_fmt rgb24 -";
            var command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-xerror", "-i", stream.toString()));
            command.addAll(List.of(options.split(" ")));
            Process ffmpeg = new ProcessBuilder(command).start();
            byte[] rgb = ffmpeg.getInputStream().readAllBytes();
            assertThat(ffmpeg.getErrorStream()).hasContent("");
            assertThat(ffmpeg.waitFor()).isZero();

            var colours = new ArrayList<Integer>();
            for (int at = 0; at < rgb.length; at += 3) {
                colours.add((rgb[at] & 0xff) << 16 | (rgb[at + 1] & 0xff) << 8 | (rgb[at + 2] & 0xff));
            }
            return colours;
        } finally {
            Files.delete(stream);
        }
    }
}
