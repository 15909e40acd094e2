package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloatImagesTest {
    private static final int ONE = 0x80000081;
    private static final int TWO = 0x80000082;

    @TempDir
    Path folder;

    private Image radiance(String header, int... pixels) throws IOException {
        byte[] text = header.getBytes(StandardCharsets.US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(text.length + 4 * pixels.length).put(text);
        file.asIntBuffer().put(pixels);
        return ImageReader.read(Files.write(folder.resolve("a.hdr"), file.array()));
    }

    private static List<Float> reds(Image image) {
        float[] rgba = Pixels.floats(image);
        return IntStream.range(0, rgba.length / 4).mapToObj(i -> rgba[4 * i]).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"#?RGBE\n\n-Y 1 +X 8\n", "#?RADIANCE\r\nFORMAT=32-bit_rle_rgbe\r\n\r\n-Y 1 +X 8\r\n"})
    void readsAFlatHdrWithATexelBeyondHalfFloats(String header) throws IOException {
        Image image = radiance(header, 0xc3000091, ONE, TWO, 0, 0, 0, 0, 0);

        assertThat(reds(image)).startsWith(99_840f, 1f, 2f, 0f).hasSize(8);
    }

    @Test
    void readsTheOlderRunLengthCoding() throws IOException {
        Image image = radiance("#?RGBE\n\n-Y 1 +X 260\n", ONE, 0x01010102, 0x01010101, TWO);

        assertThat(reds(image).subList(0, 259)).containsOnly(1f);
        assertThat(reds(image).get(259)).isEqualTo(2f);
    }

    @ParameterizedTest
    @CsvSource({"-Y 2 +X 2, 1", "+Y 2 +X 2, 3", "-Y 2 -X 2, 0", "+X 2 -Y 2, 2", "+X 2 +Y 2, 0"})
    void placesTheSecondStoredPixelByTheResolutionLine(String resolution, int index) throws IOException {
        assertThat(reds(radiance("#?RGBE\n\n" + resolution + "\n", 0, ONE, 0, 0))
                        .indexOf(1f))
                .isEqualTo(index);
    }

    @Test
    void refusesAnAbsurdHdr() {
        assertThatThrownBy(() -> radiance("#?RGBE\n\n-Y 99999999999 +X 2\n")).hasMessageContaining("too large");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-compression none", "-compression rle -format half", "-compression zip16 -format half"})
    void readsExrAsFfmpegDoes(String options) throws IOException {
        DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i testsrc=s=37x23 -frames:v 1 -pix_fmt gbrpf32le " + options + " a.exr");

        assertThat(Pixels.floats(ImageReader.read(folder.resolve("a.exr"))))
                .isEqualTo(Pixels.ffmpegFloats(folder, "a.exr", 3));
    }

    /** An uncompressed file of 3×2 pixels whose channel number c holds 100c + 10y + x, in tiles of 2×2 or in lines. */
    private Image exr(boolean tiled, int lineOrder, int dataLeft, String... channels) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(2048).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(20_000_630).putInt(tiled ? 0x202 : 2);
        int listBytes = String.join("", channels).length() + 17 * channels.length + 1;
        attribute(file, "channels\0chlist", listBytes);
        for (String channel : channels) {
            text(file, channel).putInt(2).putInt(0).putInt(1).putInt(1);
        }
        file.put((byte) 0);
        attribute(file, "compression\0compression", 1).put((byte) 0);
        attribute(file, "dataWindow\0box2i", 16)
                .putInt(dataLeft)
                .putInt(0)
                .putInt(dataLeft + 2)
                .putInt(1);
        attribute(file, "displayWindow\0box2i", 16)
                .putInt(0)
                .putInt(0)
                .putInt(2)
                .putInt(1);
        attribute(file, "lineOrder\0lineOrder", 1).put((byte) lineOrder);
        attribute(file, "pixelAspectRatio\0float", 4).putFloat(1);
        attribute(file, "screenWindowCenter\0v2f", 8).putLong(0);
        attribute(file, "screenWindowWidth\0float", 4).putFloat(1);
        if (tiled) {
            attribute(file, "tiles\0tiledesc", 9).putInt(2).putInt(2).put((byte) 0);
        }
        int table = file.put((byte) 0).position();
        file.position(table + 16);
        for (int i = 0; i < 2; i++) {
            int chunk = lineOrder == 0 ? i : 1 - i;
            file.putLong(table + 8 * chunk, file.position()).putInt(chunk);
            if (tiled) {
                block(file.putInt(0).putLong(0), channels.length, 2 * chunk, 2 - chunk, 0, 2);
            } else {
                block(file, channels.length, 0, 3, chunk, 1);
            }
        }
        return ImageReader.read(Files.write(folder.resolve("a.exr"), Arrays.copyOf(file.array(), file.position())));
    }

    private static void block(ByteBuffer file, int channels, int left, int columns, int top, int rows) {
        file.putInt(4 * channels * columns * rows);
        for (int y = top; y < top + rows; y++) {
            for (int i = 0; i < channels * columns; i++) {
                int value = 100 * (i / columns) + 10 * y + left + i % columns;
                file.putFloat((float) value);
            }
        }
    }

    private static ByteBuffer attribute(ByteBuffer file, String nameAndType, int bytes) {
        return text(file, nameAndType).putInt(bytes);
    }

    private static ByteBuffer text(ByteBuffer file, String text) {
        return file.put(text.getBytes(StandardCharsets.US_ASCII)).put((byte) 0);
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "false, 1", "true, 0"})
    void readsExrTilesAndBothLineOrders(boolean tiled, int lineOrder) throws IOException {
        Image image = exr(tiled, lineOrder, 0, "B", "G", "R");

        assertThat(reds(image)).containsExactly(200f, 201f, 202f, 210f, 211f, 212f);
        assertThat(Pixels.floats(image)).isEqualTo(Pixels.ffmpegFloats(folder, "a.exr", 3));
    }

    @Test
    void placesTheDataWindowInTheDisplayWindow() throws IOException {
        assertThat(reds(exr(false, 0, 1, "B", "G", "R"))).containsExactly(0f, 200f, 201f, 0f, 210f, 211f);
    }

    @Test
    void findsThePictureAmongTheChannels() throws IOException {
        assertThat(Pixels.floats(exr(false, 0, 0, "A", "Y"))).startsWith(100, 100, 100, 0);
        assertThat(Pixels.floats(exr(false, 0, 0, "v.AO.R", "v.Combined.B", "v.Combined.G", "v.Combined.R")))
                .startsWith(300, 200, 100, 1);
    }

    @Test
    void makesExrSamplesFinite() throws IOException {
        ImageF image = ImageF.allocate(1, 1);
        image.rgba().put(new float[] {Float.NaN, Float.POSITIVE_INFINITY, 100_000, 1});

        Image read = ImageReader.read(Files.write(folder.resolve("a"), ImageWriter.exr(image)));

        assertThat(Pixels.floats(read)).containsExactly(0, 65_504, 100_000, 1);
    }
}
