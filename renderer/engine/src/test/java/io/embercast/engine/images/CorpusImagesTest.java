package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.stb.STBImage;

class CorpusImagesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sprites", "env"})
    void agreeWithAnotherDecoder(String part) throws IOException {
        List<Path> images = files(part).stream()
                .filter(file -> isNamedAsImage(file) && !file.toString().endsWith(".ktx2"))
                .toList();
        assertThat(images).isNotEmpty();
        for (Path file : images) {
            Image image = ImageReader.read(file);
            String name = file.getFileName().toString();
            Files.copy(file, folder.resolve(name));
            if (image instanceof Image8) {
                double difference =
                        Pixels.meanDifference(Pixels.bytes(image), DebianTools.decode(folder, name, "rgba"));
                assertThat(difference).as(name).isLessThanOrEqualTo(name.endsWith(".jpg") ? 0.6 : 0);
            } else {
                float[] actual = Pixels.floats(image);
                float[] expected = name.endsWith(".hdr")
                        ? stbFloats(file)
                        : Pixels.ffmpegFloats(folder, name, hasAlpha(name) ? 4 : 3);
                assertThat(Arrays.mismatch(actual, expected)).as(name).isEqualTo(-1);
            }
        }
    }

    @Test
    void areToldFromOtherAssetsByContent() throws IOException {
        for (Path file : files("")) {
            assertThat(ImageReader.isImage(file)).as(file.toString()).isEqualTo(isNamedAsImage(file));
        }
    }

    /** Debian 12's ffmpeg does not read Radiance files, and our reader does not use stb for them. */
    private static float[] stbFloats(Path file) {
        FloatBuffer decoded = STBImage.stbi_loadf(file.toString(), new int[1], new int[1], new int[1], 4);
        float[] rgba = new float[decoded.remaining()];
        decoded.get(0, rgba);
        STBImage.stbi_image_free(decoded);
        return rgba;
    }

    private boolean hasAlpha(String name) throws IOException {
        return DebianTools.text(folder, "ffprobe -v error -show_entries stream=pix_fmt " + name)
                .contains("gbrap");
    }

    private static boolean isNamedAsImage(Path file) {
        return file.toString().matches(".*\\.(png|jpe?g|hdr|exr|ktx2|tga|bmp)");
    }

    private static List<Path> files(String part) throws IOException {
        String corpus = System.getenv("EMBERCAST_CORPUS");
        assumeTrue(corpus != null, "EMBERCAST_CORPUS does not name the folder of third-party files");
        try (Stream<Path> files = Files.walk(Path.of(corpus, part))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
