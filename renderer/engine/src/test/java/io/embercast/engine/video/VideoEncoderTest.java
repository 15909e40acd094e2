package io.embercast.engine.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.engine.images.DebianTools;
import io.embercast.engine.images.Image8;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.PutStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VideoEncoderTest {
    @TempDir
    Path folder;

    private final List<EncodedFrame> stream = new ArrayList<>();

    private EncodedFrame encode(VideoEncoder encoder, Image8 image, boolean keyframe) {
        try (YuvFrame frame = new YuvFrame(encoder.codedWidth(), encoder.codedHeight())) {
            YuvConversion.convert(image, YuvFormat.of(encoder.codec()), frame);
            EncodedFrame lent = encoder.encode(frame, keyframe);
            var encoded =
                    new EncodedFrame(lent.codec(), ByteBuffer.wrap(lent.bytes()), lent.keyframe(), lent.codecString());
            stream.add(encoded);
            return encoded;
        }
    }

    private byte[] decode(Codec codec, int firstFrame, String pixelFormat) throws IOException {
        String name = switch (codec) {
            case CODEC_H264 -> "a.h264";
            case CODEC_AV1 -> "a.obu";
            case CODEC_VP8 -> "a.ivf";
            default -> "a.mjpeg";
        };
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            if (codec == Codec.CODEC_VP8) {
                out.write(littleEndian(32)
                        .put("DKIF\0\0\40\0VP80".getBytes(StandardCharsets.US_ASCII))
                        .putInt(16, 30)
                        .putInt(20, 1)
                        .array());
            }
            long ticks = 0;
            for (EncodedFrame frame : stream.subList(firstFrame, stream.size())) {
                if (codec == Codec.CODEC_VP8) {
                    out.write(littleEndian(12)
                            .putInt(frame.bytes().length)
                            .putLong(ticks++)
                            .array());
                }
                out.write(frame.bytes());
            }
        }
        return DebianTools.decode(folder, name, pixelFormat);
    }

    /** By the files that are there, so that a binding that fails to load them fails its tests. */
    private Backend installed(Backend backend) throws IOException {
        String libraries = DebianTools.text(folder, "/sbin/ldconfig -p");
        assumeTrue(
                backend != Backend.SYSTEM_OPENH264 || libraries.matches("(?s).*libopenh264\\.so\\.[678].*"),
                "This system has no OpenH264.");
        return backend;
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @ParameterizedTest
    @CsvSource({"CODEC_H264, 8000", "CODEC_H264, 24000", "CODEC_VP8, 8000", "CODEC_VP8, 24000", "CODEC_JPEG, 30000"})
    void aBusyPictureKeepsToTheBitsThatTheNetworkHas(Codec codec, int bitsPerFrame) throws IOException {
        var put = PutStream.newBuilder()
                .setCodec(codec)
                .setWidth(320)
                .setHeight(240)
                .setBitsPerFrame(bitsPerFrame);
        try (VideoEncoder encoder = VideoEncoder.open(put.build())) {
            for (int i = 0; i < 30; i++) {
                encode(encoder, Pictures.sparks(320, 240, i), false);
            }
        }
        double bits = stream.stream()
                .skip(5)
                .mapToInt(frame -> 8 * frame.bytes().length)
                .average()
                .orElseThrow();
        assertThat(bits / bitsPerFrame).isBetween(0.5, 1.2);
        assertThat(decode(codec, 0, "gray")).hasSize(30 * 320 * 240);
    }

    @Test
    void underALimitTheSystemsOpenH264BeginsWithASmallerKeyframe() throws IOException {
        try (VideoEncoder direct = new VideoEncoder(installed(Backend.SYSTEM_OPENH264), 320, 240, 12_000);
                VideoEncoder bundled = new VideoEncoder(Backend.OPENH264, 320, 240, 12_000)) {
            double ours = encode(direct, Pictures.sparks(320, 240, 0), true).bytes().length;
            double theirs = encode(bundled, Pictures.sparks(320, 240, 0), true).bytes().length;
            assertThat(ours / theirs).isBetween(0.4, 0.75);
        }
    }

    @Test
    void theSystemsOpenH264IsPreferredAndMakesWhatFfmpegsDoes() throws IOException {
        installed(Backend.SYSTEM_OPENH264);
        assertThat(Backends.softwareH264()).isEqualTo(Backend.SYSTEM_OPENH264);
        try (VideoEncoder direct = new VideoEncoder(Backend.SYSTEM_OPENH264, 320, 240, 0);
                VideoEncoder bundled = new VideoEncoder(Backend.OPENH264, 320, 240, 0)) {
            for (int i = 0; i < 12; i++) {
                EncodedFrame ours = encode(direct, Pictures.sparks(320, 240, i), i == 8);
                EncodedFrame theirs = encode(bundled, Pictures.sparks(320, 240, i), i == 8);

                assertThat(ours.keyframe()).isEqualTo(theirs.keyframe());
                assertThat(ours.codecString()).isEqualTo(theirs.codecString());
                // Their versions may differ.
                assertThat(ours.bytes().length).isCloseTo(theirs.bytes().length, withinPercentage(10));
            }
        }
    }

    @Test
    void av1IsNeverEncodedInSoftware() {
        Backend backend = Backends.choose(Codec.CODEC_AV1, 640, 360);
        assertThat(backend.isHardware() || backend.codec == Codec.CODEC_H264).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "CODEC_VP8, 640, 480",
        "CODEC_VP8, 393, 851",
        "CODEC_VP8, 1, 1",
        "CODEC_H264, 640, 480",
        "CODEC_H264, 1920, 1080",
        "CODEC_H264, 393, 851",
        "CODEC_H264, 650, 650",
        "CODEC_H264, 1, 1",
        "CODEC_H264, 4096, 1",
        "CODEC_H264, 1, 4096",
        "CODEC_H264, 4096, 2304",
        "CODEC_JPEG, 640, 480",
        "CODEC_JPEG, 1920, 1080",
        "CODEC_JPEG, 393, 851",
        "CODEC_JPEG, 1, 1"
    })
    void keepsTheColoursOfBarsToTheLastCorner(Codec codec, int width, int height) throws IOException {
        try (VideoEncoder encoder = VideoEncoder.open(codec, width, height)) {
            assertThat(encode(encoder, Pictures.bars(width, height, 0), false).keyframe())
                    .isTrue();

            byte[] rgb = decode(codec, 0, "rgb24");

            int shownWidth = width + width % 2;
            int shownHeight = height + height % 2;
            assertThat(rgb.length).isEqualTo(3 * shownWidth * shownHeight);
            Pictures.assertBars(ByteBuffer.wrap(rgb), shownWidth, width, shownHeight, 0);
        }
    }

    @Test
    void aViewBeyondH264GetsJpeg() {
        try (VideoEncoder encoder = VideoEncoder.open(Codec.CODEC_H264, 4096, 4096);
                YuvFrame frame = new YuvFrame(4096, 4096)) {
            assertThat(encoder.codec()).isEqualTo(Codec.CODEC_JPEG);
            assertThat(encoder.encode(frame, false).bytes()).startsWith(0xff, 0xd8);
        }
    }

    @Test
    void aJpegIsAJfifFileThatLibjpegShowsInTheRightColours() throws IOException {
        try (VideoEncoder encoder = VideoEncoder.open(Codec.CODEC_JPEG, 650, 650)) {
            byte[] jpeg = encode(encoder, Pictures.bars(650, 650, 0), false).bytes();

            assertThat(new String(jpeg, 6, 4, StandardCharsets.US_ASCII)).isEqualTo("JFIF");
            Files.write(folder.resolve("a.jpg"), jpeg);
            Pictures.assertBars(ByteBuffer.wrap(DebianTools.run(folder, "convert a.jpg rgb:-")), 650, 650, 650, 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CODEC_H264", "CODEC_VP8"})
    void makesKeyframesOnlyOnRequestAndANewcomerCanStartFromOne(Codec codec) throws IOException {
        try (VideoEncoder encoder = VideoEncoder.open(codec, 96, 64)) {
            for (int i = 0; i < 400; i++) {
                assertThat(encode(encoder, Pictures.sparks(96, 64, i), i == 390).keyframe())
                        .as("frame %d", i)
                        .isEqualTo(i == 0 || i == 390);
            }
        }
        assertThat(stream)
                .extracting(EncodedFrame::codecString)
                .containsOnly(stream.get(0).codecString());
        byte[] all = decode(codec, 0, "gray");
        assertThat(all).hasSize(400 * 96 * 64);
        assertThat(decode(codec, 390, "gray")).isEqualTo(Arrays.copyOfRange(all, 390 * 96 * 64, all.length));
    }

    @ParameterizedTest
    @EnumSource(names = {"SYSTEM_OPENH264", "OPENH264", "VP8", "JPEG"})
    void thinSparksInMotionStayClear(Backend backend) throws IOException {
        try (VideoEncoder encoder = new VideoEncoder(installed(backend), 320, 240, 0);
                YuvFrame last = new YuvFrame(320, 240)) {
            for (int i = 0; i <= 9; i++) {
                encode(encoder, Pictures.sparks(320, 240, i), false);
            }
            byte[] yuv = decode(encoder.codec(), 0, backend == Backend.JPEG ? "yuvj420p" : "yuv420p");
            YuvConversion.convert(Pictures.sparks(320, 240, 9), YuvFormat.of(encoder.codec()), last);
            assertThat(Pictures.decibels(last.y(), yuv, 9 * 320 * 240 * 3 / 2)).isGreaterThan(32);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SYSTEM_OPENH264", "OPENH264", "VP8", "JPEG"})
    void answersEveryFrameOfPureNoise(Backend backend) throws IOException {
        Random random = new Random(1);
        try (VideoEncoder encoder = new VideoEncoder(installed(backend), 640, 360, 0)) {
            for (int i = 0; i < 3; i++) {
                Image8 noise = Pictures.noise(640, 360, random);
                for (int repeat = 0; repeat <= i; repeat++) {
                    encode(encoder, noise, false);
                }
            }
            assertThat(decode(encoder.codec(), 0, "gray").length).isEqualTo(stream.size() * 640 * 360);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NVENC", "VAAPI", "VAAPI_FIXED_QP", "NVENC_AV1", "VAAPI_AV1"})
    void givesAPictureWhetherOrNotTheHardwareTakesTheStream(Backend backend) throws IOException {
        try (VideoEncoder encoder = new VideoEncoder(backend, 256, 144, 0)) {
            encode(encoder, Pictures.bars(256, 144, 0), false);
        }
        Pictures.assertBars(ByteBuffer.wrap(decode(stream.get(0).codec(), 0, "rgb24")), 256, 256, 144, 0);
    }

    @Test
    void theProbePassesAWorkingEncoderAndFailsOneThatRefuses() {
        assertThat(Backends.works(Backend.OPENH264, PictureSize.forH264(640, 360)))
                .isTrue();
        assertThat(Backends.works(Backend.OPENH264, PictureSize.forH264(4096, 4096)))
                .isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"NVENC", "VAAPI", "VAAPI_FIXED_QP", "NVENC_AV1", "VAAPI_AV1"})
    void ffmpegKnowsEveryHardwareOption(Backend backend) {
        try {
            LiveSession.open(backend, PictureSize.forH264(640, 360), Quality.MOTION, 0)
                    .close();
        } catch (VideoException noSuchGpu) {
            assertThat(noSuchGpu).hasMessageNotContaining("Could not set");
        }
    }

    @Test
    void showsAFrameAsNv12() {
        try (YuvFrame frame = new YuvFrame(4, 2);
                Nv12View view = new Nv12View(4, 2)) {
            frame.u().put(new byte[] {1, 2});
            frame.v().put(new byte[] {3, 4});
            byte[] chroma = new byte[4];

            view.of(frame).data(1).get(chroma);

            assertThat(chroma).containsExactly(1, 3, 2, 4);
        }
    }

    @Test
    void refusesAFrameOfAnotherSizeOrAClosedOne() {
        YuvFrame frame = new YuvFrame(16, 16);
        try (VideoEncoder large = VideoEncoder.open(Codec.CODEC_H264, 64, 64);
                VideoEncoder small = VideoEncoder.open(Codec.CODEC_H264, 16, 16)) {
            assertThatThrownBy(() -> large.encode(frame, false)).hasMessageContaining("64x64");
            frame.close();
            frame.close();
            assertThatThrownBy(() -> small.encode(frame, false)).hasMessageContaining("closed");
        }
    }
}
