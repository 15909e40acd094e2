package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageReaderTest {
    private static final String PATTERN = "ffmpeg -v error -f lavfi -i testsrc=s=37x23 -frames:v 1 ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "-pix_fmt rgb24, png",
        "-pix_fmt rgba, png",
        "-pix_fmt gray, png",
        "-pix_fmt ya8, png",
        "-pix_fmt pal8, png",
        "-pix_fmt monob, png",
        "-pix_fmt rgba64be, png",
        "-pix_fmt gray16be, png",
        "-pix_fmt rgb24 -flags +ildct, png",
        "-pix_fmt bgr24, bmp",
        "-pix_fmt pal8, bmp",
        "-pix_fmt bgra, tga",
        "-pix_fmt gray, tga",
        "-pix_fmt bgr24 -rle 0, tga",
        "-pix_fmt yuvj444p, jpg"
    })
    void agreesWithImageMagickWhateverTheName(String options, String extension) throws IOException {
        DebianTools.run(folder, PATTERN + options + " a." + extension);
        byte[] expected = DebianTools.run(folder, "convert a." + extension + " -depth 8 rgba:-");
        Path file = Files.move(folder.resolve("a." + extension), folder.resolve("9f2c"));

        Image image = ImageReader.read(file);

        assertThat(ImageReader.isImage(file)).isTrue();
        assertThat(List.of(image.width(), image.height())).containsExactly(37, 23);
        boolean exact = !options.contains("be") && !extension.equals("jpg");
        assertThat(Pixels.meanDifference(Pixels.bytes(image), expected)).isLessThanOrEqualTo(exact ? 0 : 0.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void turnsAJpegUpright(int orientation) throws IOException {
        DebianTools.run(folder, PATTERN + "-pix_fmt yuvj444p plain.jpg");
        byte[] plain = Files.readAllBytes(folder.resolve("plain.jpg"));
        ByteBuffer tagged = ByteBuffer.allocate(plain.length + 36).put(plain, 0, 2);
        tagged.putInt(0xffe10022).put("Exif\0\0".getBytes(StandardCharsets.US_ASCII));
        boolean intel = orientation % 2 == 0;
        tagged.order(intel ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .putShort((short) (intel ? 0x4949 : 0x4d4d));
        tagged.putShort((short) 42).putInt(8).putShort((short) 1);
        tagged.putShort((short) 0x112).putShort((short) 3).putInt(1).putShort((short) orientation);
        tagged.putShort((short) 0).putInt(0).put(plain, 2, plain.length - 2);

        Image image = ImageReader.read(Files.write(folder.resolve("a.jpg"), tagged.array()));

        assertThat(image.width()).isEqualTo(orientation < 5 ? 37 : 23);
        byte[] expected = DebianTools.run(folder, "convert a.jpg -auto-orient -depth 8 rgba:-");
        assertThat(Pixels.meanDifference(Pixels.bytes(image), expected)).isLessThan(0.5);
    }

    @Test
    void readsAProgressiveJpegWithATrailer() throws IOException {
        DebianTools.run(folder, "convert rose: -interlace JPEG -sampling-factor 1x1 a.jpg");
        byte[] expected = DebianTools.run(folder, "convert a.jpg -depth 8 rgba:-");
        Path file = Files.write(folder.resolve("a.jpg"), new byte[100], StandardOpenOption.APPEND);

        assertThat(Pixels.meanDifference(Pixels.bytes(ImageReader.read(file)), expected))
                .isLessThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.jpg", "a.bmp", "-rle 1 a.tga", "-rle 0 a.tga", "a.hdr", "a.exr"})
    void refusesAFileCutAnywhere(String output) throws IOException {
        String name = output.substring(output.length() - 5);
        DebianTools.run(folder, name.endsWith("hdr") ? "convert rose: a.hdr" : PATTERN + output);
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        assertThat(ImageReader.read(folder.resolve(name)).width()).isPositive();

        // The last 27 bytes may be a footer that holds no pixels.
        for (int length = 20; length < whole.length - 27; length += 1 + length / 20) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> ImageReader.read(cut), "cut at %d", length)
                    .isInstanceOf(ImageException.class)
                    .hasMessageMatching(name.endsWith("exr") && length < 400 ? "The EXR .*" : ".* is cut short.*");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "16385, 1, too large",
        "16000, 16000, too large",
        "-1, 1, too large",
        "0, 5, no pixels",
        "9000, 9000, cut short"
    })
    void refusesASizeThatIsAbsurdOrThatTheDataCannotFill(int width, int height, String reason) throws IOException {
        byte[] png = ImageWriter.png(Image8.allocate(1, 1));
        ByteBuffer.wrap(png).putInt(16, width).putInt(20, height);
        Path file = Files.write(folder.resolve("a"), png);

        assertThatThrownBy(() -> ImageReader.read(file))
                .isInstanceOf(ImageException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{\"format\": 1, \"nodes\": {}}",
                "BMW is not a bitmap at all",
                " BDV\0\0\0\0\340\0\0\0\n\0\0\0\0\0"
            })
    void knowsWhatIsNotAnImage(String content) throws IOException {
        Path file = Files.writeString(folder.resolve("a.png"), content, StandardCharsets.ISO_8859_1);

        assertThat(ImageReader.isImage(file)).isFalse();
        assertThatThrownBy(() -> ImageReader.read(file)).hasMessageContaining("not a PNG");
    }

    @Test
    void saysThatAFileIsMissing() {
        assertThat(ImageReader.isImage(folder)).isFalse();
        assertThatThrownBy(() -> ImageReader.read(folder.resolve("none"))).hasMessageContaining("does not exist");
    }
}
