package io.embercast.engine.video;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.images.DebianTools;
import io.embercast.protocol.v1.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamHeadersTest {
    private static final Pattern FIELD = Pattern.compile("(\\w+) +[01]+ = (-?\\d+)");

    @TempDir
    Path folder;

    /** The fields of the first SPS and what follows it, as ffmpeg parses them. */
    private Map<String, Integer> trace(byte[] annexB) throws IOException {
        Files.write(folder.resolve("a.h264"), annexB);
        String trace = DebianTools.text(folder, "ffmpeg -nostdin -i a.h264 -c copy -bsf:v trace_headers -f null -");
        Map<String, Integer> fields = new HashMap<>();
        FIELD.matcher(trace)
                .results()
                .forEach(field -> fields.putIfAbsent(field.group(1), Integer.valueOf(field.group(2))));
        return fields;
    }

    private void assertFitForLive(EncodedFrame frame) throws IOException {
        Map<String, Integer> sps = trace(frame.bytes());
        assertThat(sps)
                .containsEntry("bitstream_restriction_flag", 1)
                .containsEntry("max_num_reorder_frames", 0)
                .containsEntry("max_dec_frame_buffering", sps.get("max_num_ref_frames"))
                .containsEntry("video_full_range_flag", 0)
                .containsEntry("matrix_coefficients", 1)
                .containsEntry("colour_primaries", 1)
                .containsEntry("transfer_characteristics", 13)
                .containsEntry("chroma_sample_loc_type_top_field", 1)
                .doesNotContainKey("last_payload_type_byte");
        int constraints = IntStream.range(0, 6)
                .map(i -> sps.get("constraint_set" + i + "_flag") << (7 - i))
                .sum();
        assertThat(frame.codecString())
                .isEqualTo("avc1.%02x%02x%02x", sps.get("profile_idc"), constraints, sps.get("level_idc"));
    }

    @ParameterizedTest
    @CsvSource({"640, 480", "1920, 1080", "393, 851"})
    void ourStreamPromisesNoReorderingAndNamesItsColours(int width, int height) throws IOException {
        try (VideoEncoder encoder = VideoEncoder.open(Codec.CODEC_H264, width, height);
                YuvFrame frame = new YuvFrame(encoder.codedWidth(), encoder.codedHeight())) {
            assertFitForLive(encoder.encode(frame, true));
        }
    }

    /** x264 stands in for the hardware encoders: High profile, delimiters, a buffer model and timing messages. */
    @Test
    void anotherEncodersHeadersAreRewrittenWithoutChangingThePicture() throws IOException {
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i testsrc=s=330x200 -frames:v 1 -pix_fmt yuv420p -c:v libx264"
                        + " -b:v 1M -maxrate 1M -bufsize 1M -x264-params nal-hrd=vbr:aud=1:cqm=jvt x264.h264");
        byte[] original = Files.readAllBytes(folder.resolve("x264.h264"));
        assertThat(trace(original)).containsEntry("max_num_reorder_frames", 2).containsKey("last_payload_type_byte");

        assertFitForLive(AccessUnits.normalize(ByteBuffer.wrap(original), PictureSize.forH264(330, 200), ""));

        assertThat(DebianTools.decode(folder, "a.h264", "yuv420p"))
                .isEqualTo(DebianTools.decode(folder, "x264.h264", "yuv420p"));
    }

    /** libaom stands in for the hardware encoders, with each kind of timing that may come before the level. */
    @ParameterizedTest
    @CsvSource({"64x64, unspecified", "64x64, constant", "1600x16, model", "4096x16, constant"})
    void anAv1StreamIsNamedAfterItsSequenceHeader(String size, String timing) throws IOException {
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i color=s=" + size
                        + " -frames:v 2 -c:v libaom-av1 -cpu-used 8 -aom-params timing-info=" + timing + " a.obu");
        String level = DebianTools.text(folder, "ffprobe -v error -show_entries stream=level -of csv=p=0 a.obu");

        assertThat(Av1Header.codecString(Files.readAllBytes(folder.resolve("a.obu"))))
                .contains("av01.0.%02dM.08".formatted(Integer.parseInt(level.strip())));
    }

    @Test
    void escapesAreReadAndWritten() {
        NalRewriter bits = new NalRewriter(new byte[] {0x67, 0, 0, 3, 1});

        assertThat(bits.copyBits(32)).isEqualTo(0x67000001);
        assertThat(bits.finish()).containsExactly(0x67, 0, 0, 3, 1, 0x80);
    }

    @Test
    void whatAHardwareEncoderPutsBeforeASliceIsDroppedWithoutACopy() {
        byte[] packet = HexFormat.of().parseHex("0000000109f0" + "000001060501aa80" + "00000001419a24");
        EncodedFrame frame = AccessUnits.normalize(ByteBuffer.wrap(packet), PictureSize.forH264(64, 64), "avc1");
        packet[packet.length - 1] = 0x25;
        assertThat(frame.bytes()).asHexString().isEqualTo("000001419A25");
    }
}
