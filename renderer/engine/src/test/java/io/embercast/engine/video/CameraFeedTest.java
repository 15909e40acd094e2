package io.embercast.engine.video;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.images.DebianTools;
import io.embercast.engine.images.Image8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CameraFeedTest {
    @TempDir
    Path folder;

    private static Rig feed(Path file, String background) {
        return new Rig(Rig.effect("""
                'assets': {'clip': 'c'}, 'nodes': {
                  'main': {'type': 'scene', 'inputs': {'background': '%s', 'toneMapper': 'none'}},
                  'feed': {'type': 'cameraFeed', 'inputs': {'source': '=clip'}}}
                """.formatted(background)), new AssetFiles(Map.of("clip", file)));
    }

    private static double[] rgb(Image8 image, int x, int y) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> image.rgba().get(4 * (y * image.width() + x) + i) & 0xff)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, -c:v libx264 -bf 3 -x264-params open-gop=1:b-adapt=0:scenecut=0 -crf 5",
        "a.webm, -c:v libvpx-vp9 -crf 5 -b:v 0 -deadline realtime"
    })
    void theFrameFollowsFromTheTimeInAnyOrder(String name, String codec) throws Exception {
        Path file = folder.resolve(name);
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i color=black:32x32:r=30:d=1,format=gbrp,geq=r=8*N:g=255-8*N:b=60 -pix_fmt yuv420p -g 8 "
                        + codec + " " + file);
        JsonNode report = Inspector.inspect(file, name);
        assertThat(report.toString()).contains("\"kind\":\"video\",\"width\":32,\"height\":32", "\"frames\":30");
        assertThat(report.path("duration").asDouble()).isCloseTo(1, within(0.002));
        try (Rig rig = feed(file, "=feed")) {
            assertThat(rig.playback().isAnimated()).isTrue();
            IntStream.concat(IntStream.range(0, 35), new Random(1).ints(40, 0, 90))
                    .forEach(frame -> assertThat(rgb(rig.srgb(frame / 30.0, 4, 4), 2, 2))
                            .as("frame " + frame)
                            .containsExactly(new double[] {8 * (frame % 30), 255 - 8 * (frame % 30), 60}, within(3.5)));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, bt709, tv", "90, bt709, pc", "180, bt470bg, tv", "270, bt709, tv"})
    void aVideoIsUprightAndColouredAsFfmpegShowsIt(int degrees, String matrix, String range) throws Exception {
        Path flat = folder.resolve("flat.mp4");
        Path turned = folder.resolve("turned.mp4");
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i color=black:64x32:d=0.1,format=gbrp,geq=r=4*X:g=8*Y:b=200 -pix_fmt yuv420p -crf 5 -colorspace "
                        + matrix + " -color_range " + range + " " + flat);
        // FFmpeg 6 brought this option, and 7 ignores the metadata that it replaces.
        String turning =
                new String(DebianTools.run(folder, "ffmpeg -v error -h long"), UTF_8).contains("display_rotation")
                        ? "-display_rotation " + degrees + " -i " + flat
                        : "-i " + flat + " -metadata:s:v rotate=" + degrees;
        DebianTools.run(folder, "ffmpeg -v error " + turning + " -c copy " + turned);
        byte[] wanted = DebianTools.run(
                folder,
                "ffmpeg -v error -i " + turned
                        + " -frames:v 1 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba -f rawvideo -");
        try (VideoReader video = VideoReader.open(turned).orElseThrow()) {
            assertThat(video.width()).isEqualTo(degrees % 180 == 0 ? 64 : 32);
            Image8 image = Image8.allocate(video.width(), video.height());
            video.read(0, image, () -> {});
            assertThat(IntStream.range(0, wanted.length)
                            .map(i ->
                                    Math.abs((wanted[i] & 0xff) - (image.rgba().get(i) & 0xff)))
                            .average()
                            .orElseThrow())
                    .isLessThan(1.5);
        }
    }

    @Test
    void aStillCoversTheViewWithoutStretching() throws Exception {
        Path file = folder.resolve("a.png");
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i color=black:200x100,format=gbrp,geq=r=X:g=Y:b=0 -frames:v 1 " + file);
        try (Rig rig = feed(file, "=feed.rgb");
                Rig mirrored = feed(file, "=cameraFeed(clip, screen.uv, true)");
                Rig whole = feed(file, "=texture(feed, screen.uv)")) {
            assertThat(rgb(rig.srgb(0, 50, 100), 10, 90)).containsExactly(new double[] {85, 90, 0}, within(1.0));
            assertThat(rgb(rig.srgb(0, 200, 20), 30, 0)).containsExactly(new double[] {30, 40, 0}, within(1.0));
            assertThat(rgb(mirrored.srgb(0, 50, 100), 10, 90)).containsExactly(new double[] {114, 90, 0}, within(1.0));
            assertThat(rgb(whole.srgb(0, 100, 100), 10, 90)).containsExactly(new double[] {20.5, 90, 0}, within(1.5));
        }
    }

    @Test
    void aVideoThatIsCutShortPlaysWhatItHasOrIsNamed() throws Exception {
        Path file = folder.resolve("a.mp4");
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i testsrc=s=64x64:d=2 -pix_fmt yuv420p -movflags +faststart " + file);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length * 3 / 4));
        try (Rig rig = feed(file, "=feed")) {
            assertThat(rig.linear(1.9, 8, 8).sum(1)).isPositive();
            assertThat(rig.playback().problems()).isEmpty();
        }
        Files.write(file, Arrays.copyOf(whole, 100));
        try (Rig rig = feed(file, "=feed")) {
            assertThat(rig.linear(0, 8, 8).center()).containsExactly(1, 0, 1);
            assertThat(rig.playback().problems()).singleElement().asString().contains("\"clip\" cannot be read");
        }
    }
}
