package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageWriterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, 1", "393, 51"})
    void writesAnOpaqueSrgbPng(int width, int height) throws IOException {
        byte[] pixels = new byte[4 * width * height];
        new Random(1).nextBytes(pixels);
        Image8 image = Image8.allocate(width, height);
        image.rgba().put(pixels);

        byte[] png = ImageWriter.png(image);

        Files.write(folder.resolve("a.png"), png);
        for (int alpha = 3; alpha < pixels.length; alpha += 4) {
            pixels[alpha] = -1;
        }
        assertThat(DebianTools.run(folder, "convert a.png rgba:-")).isEqualTo(pixels);
        assertThat(DebianTools.text(folder, "identify -format %[png:sRGB] a.png"))
                .contains("Perceptual");
        assertThat(ImageWriter.png(image)).isEqualTo(png);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "393, 51"})
    void writesAnExrWithoutLoss(int width, int height) throws IOException {
        Random random = new Random(1);
        ImageF image = ImageF.allocate(width, height);
        for (FloatBuffer rgba = image.rgba(); rgba.hasRemaining(); ) {
            rgba.put((float) Math.exp(5 * random.nextGaussian()));
        }

        byte[] exr = ImageWriter.exr(image);

        Files.write(folder.resolve("a.exr"), exr);
        assertThat(Pixels.ffmpegFloats(folder, "a.exr", 4)).isEqualTo(Pixels.floats(image));
        assertThat(ImageWriter.exr(image)).isEqualTo(exr);
    }
}
