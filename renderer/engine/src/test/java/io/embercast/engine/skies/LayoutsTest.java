package io.embercast.engine.skies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.ReadyScenes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    @TempDir
    Path folder;

    private void assertShows(Path file, String source, Skies.Painter painter, int tolerance) {
        try (Rig rig = Skies.play(file, Skies.under("'source': '=" + source + "'"))) {
            assertThat(rig.playback().problems()).isEmpty();
            for (int face = 0; face < 6; face++) {
                ByteBuffer seen =
                        Skies.face(rig, face).srgb(0, Skies.SIDE, Skies.SIDE).rgba();
                ByteBuffer expected = Skies.laidOut("" + face, painter).rgba();
                int worst = IntStream.range(0, seen.limit())
                        .map(i -> Math.abs((seen.get(i) & 0xff) - (expected.get(i) & 0xff)))
                        .max()
                        .orElseThrow();
                assertThat(worst).as(Skies.NAMES.get(face)).isLessThanOrEqualTo(tolerance);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".2../1405/.3..", ".2./140/.3./.u.", "012345", "0/1/2/3/4/5", "folder", "zip", "ktx2"})
    void letteredFacesShowUnmirroredInEachLayout(String form) throws IOException {
        assertShows(Skies.write(folder, form, Skies.LETTERS), "file", Skies.LETTERS, 1);
    }

    @ParameterizedTest
    @CsvSource({".2./140/.3./.u., verticalCross", ".2./140/.3./.5., uprightVerticalCross"})
    void theBackOfAVerticalCrossIsTurnedAsItsEdgesSay(String map, String layout) throws IOException {
        Path file = Skies.write(folder, map, Skies.DIRECTIONS);
        assertThat(Inspector.inspect(file, "sky").path("cubemapLayout").asString())
                .isEqualTo(layout);
        assertShows(file, "file", Skies.DIRECTIONS, 1);
    }

    @ParameterizedTest
    @CsvSource({"128, 64, file", "128, 96, 'cubemap(file, \\''equirectangular\\'')'"})
    void aPanoramaHasThePositiveZFaceInItsMiddle(int width, int height, String source) throws IOException {
        Image8 image = Image8.allocate(width, height);
        ByteBuffer rgba = image.rgba();
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                float longitude = (float) (2 * Math.PI * ((x + 0.5) / width - 0.5));
                float latitude = (float) (Math.PI * (0.5 - (y + 0.5) / height));
                rgba.putInt(
                        Skies.colorOf(new Vector3f(0, 0, 1).rotateX(-latitude).rotateY(longitude)) << 8 | 0xff);
            }
        }
        Path file = Files.write(folder.resolve("a.png"), ImageWriter.png(image));
        assertThat(Inspector.inspect(file, "a.png").has("cubemapLayout")).isFalse();
        assertShows(file, source, Skies.DIRECTIONS, 2);
    }

    /** Across an edge and at a corner, where faces of quite different colours meet. */
    @ParameterizedTest
    @ValueSource(strings = {"", ", 0.1", ", 0.3", ", 1"})
    void thereIsNoSeam(String roughness) throws IOException {
        String nodes = "'main': {'type': 'scene', 'inputs': {'toneMapper': 'none', 'background': "
                + "'=sampleCube(file, vec3(1 + (screen.uv.x - 0.5) / 500, screen.uv.y * 0.8, -1)" + roughness + ")'}}";
        try (Rig rig = Skies.play(Skies.write(folder, "012345", Skies.LETTERS), nodes)) {
            Rig.Pixels pixels = rig.linear(0, 8, 64);
            for (int y = 0; y < 64; y++) {
                assertThat(pixels.rgb(3, y)).containsExactly(pixels.rgb(4, y), within(0.02));
            }
        }
    }

    @Test
    void aMissingFaceIsNamedAndTheSkyIsMagenta() throws IOException {
        Path faces = Skies.write(folder, "folder", Skies.LETTERS);
        Files.delete(faces.resolve("negy.png"));
        assertThatThrownBy(() -> Inspector.inspect(faces, "sky")).hasMessageContaining("no face negy");
        try (Rig rig = Skies.play(faces, Skies.under("'source': '=file'"))) {
            assertThat(rig.linear(0, 8, 8).center()).containsExactly(1, 0, 1);
            assertThat(rig.playback().problems())
                    .isNotEmpty()
                    .allMatch(it -> it.message().contains("negy"));
        }
        Files.write(faces.resolve("negy.png"), ImageWriter.png(Image8.allocate(5, 5)));
        assertThatThrownBy(() -> Inspector.inspect(faces, "sky")).hasMessageContaining("negy.png is 5x5");
    }

    @Test
    void everySkyOfTheCorpusGetsAReadyScene() throws IOException {
        String corpus = System.getenv("EMBERCAST_CORPUS");
        assumeTrue(corpus != null, "EMBERCAST_CORPUS does not name the folder of third-party files");
        try (Stream<Path> files = Files.list(Path.of(corpus, "env"))) {
            for (Path file : files.toList()) {
                Effect effect = ReadyScenes.forAsset("sky", "sky", Inspector.inspect(file, "sky"));
                assertThat(effect.assets()).as(file.toString()).containsKey("panorama");
                try (Rig rig = new Rig(effect, new AssetFiles(Map.of("panorama", file)))) {
                    assertThat(rig.linear(0, 32, 32).sum(1)).isPositive().isFinite();
                    assertThat(rig.playback().problems()).isEmpty();
                }
            }
        }
    }
}
