package io.embercast.engine.skies;

import static io.embercast.engine.Systems.burst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkyLightTest {
    /** A white matte card that faces the camera, 3 m along -Z. */
    private static final String CARD = burst(1).set("position", "vec3(0, 0, -3)")
            .set("size", "2")
            .quad("'shading': 'lit'")
            .toString();

    @TempDir
    Path folder;

    /** A clamped cosine leaves 1, 2/3 and 1/4 of the first three bands. */
    @ParameterizedTest
    @CsvSource({
        "0.7, 0, 0.7",
        "1 + screen.direction.z, 0, 1.66667",
        "1 + screen.direction.x, -90, 1.66667",
        "1 + screen.direction.x, 90, 0.33333",
        "screen.direction.z * screen.direction.z, 0, 0.5",
        "screen.direction.x * screen.direction.x, 0, 0.25",
        "1 + screen.direction.x * screen.direction.z, -45, 1.125"
    })
    void aMatteSurfaceTakesTheIrradiance(String sky, int turn, double expected) {
        try (Rig rig = Rig.of(
                Skies.under("'intensity': 2, 'source': '=" + sky + "', 'rotation': [0, " + turn + ", 0]") + CARD)) {
            assertThat(rig.linear(0, 33, 33).center()[0]).isCloseTo(2 * expected, withinPercentage(0.5));
        }
    }

    /** The card's normal in the sky is (sin 30°, 0, cos 30°), and then (0, sin 30°, cos 30°). */
    @ParameterizedTest
    @CsvSource({"0, -30, 0.5, 0", "30, 0, 0, 0.5"})
    void aHarmonicSkyLightsAsItsCoefficientsSay(int pitch, int turn, double x, double y) {
        double z = Math.sqrt(0.75);
        double expected = 2
                + 0.3 * y
                + 0.2 * z
                - 0.25 * x
                + 0.1 * y * z
                + 0.05 * (3 * z * z - 1)
                + 0.15 * z * x
                - 0.1 * (x * x - y * y);
        String sky =
                "'h': {'type': 'harmonicSky', 'inputs': {'coefficients': [2, 0.3, 0.2, -0.25, 0.1, 0.1, 0.05, 0.15, -0.1]}},";
        try (Rig rig =
                Rig.of(sky + Skies.under("'source': '=h', 'rotation': [%d, %d, 0]".formatted(pitch, turn)) + CARD)) {
            assertThat(rig.linear(0, 33, 33).center()[0]).isCloseTo(expected, withinPercentage(0.4));
        }
    }

    @Test
    void diffuseAndSpecularEachDimTheirOwnLightAndNotTheSky() {
        String sky = Skies.under("'source': '=vec3(1)', 'diffuse': 0.25, 'specular': 0.5");
        String mirror = """
        'ball': {'type': 'mesh', 'inputs': {'position': [0, 0, -3], 'material': '=chrome'}},
        'chrome': {'type': 'pbrMaterial', 'inputs': {'baseColor': 1, 'metallic': 1, 'roughness': 0}}""";
        try (Rig matte = Rig.of(sky + CARD);
                Rig shiny = Rig.of(sky + mirror)) {
            assertThat(matte.linear(0, 33, 33).center()[0]).isCloseTo(0.25, withinPercentage(1));
            Rig.Pixels picture = shiny.linear(0, 33, 33);
            assertThat(picture.center()[0]).isCloseTo(0.5, withinPercentage(2));
            assertThat(picture.rgb(0, 0)[0]).isCloseTo(1, withinPercentage(1));
        }
    }

    /** The sky is a lobe about -Z, so the filter's integral there is one over the angle alone. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.125, 0.3, 0.5, 0.7, 1})
    void roughLevelsAreTheGgxIntegral(double roughness) {
        double alphaSquared = Math.pow(Math.max(roughness, 0.01), 4);
        double light = 0;
        double weights = 0;
        for (int i = 0; i < 200_000; i++) {
            double angle = (i + 0.5) / 200_000 * Math.PI / 2;
            double weight =
                    Math.sin(2 * angle) / Math.pow(Math.pow(Math.cos(angle / 2), 2) * (alphaSquared - 1) + 1, 2);
            light += weight * Math.pow(Math.cos(angle), 8);
            weights += weight;
        }
        try (Rig rig = Rig.of(Skies.under(
                "'source': '=skyFormula(pow(max(-screen.direction.z, 0), 8), 128)', 'blur': " + roughness))) {
            assertThat(rig.linear(0, 255, 255).center()[0]).isCloseTo(light / weights, withinPercentage(4));
        }
    }

    @Test
    void aSunOf100000IsFiniteAndKeepsItsEnergy() throws IOException {
        ImageF image = ImageF.allocate(256, 128);
        image.rgba().put(4 * 256 * 64, 100_000);
        try (Rig rig = Skies.play(
                Files.write(folder.resolve("sun.exr"), ImageWriter.exr(image)),
                Skies.under("'source': '=file'") + CARD)) {
            // Nine harmonics overstate a point's light, straight on, by a sixteenth.
            double irradiance = 100_000 * Math.pow(Math.PI / 128, 2);
            assertThat(rig.linear(0, 33, 33).center()[0])
                    .isCloseTo(irradiance / Math.PI * 17 / 16, withinPercentage(5));
            assertThat(Skies.face(rig, 5).linear(0, 64, 64).sum(0)).isPositive().isFinite();
        }
    }

    @Test
    void aFormulaFollowsTimeAndEditsWithNoNewShader() throws Exception {
        try (Rig rig = Rig.of(Skies.under("'source': '=skyFormula(time * 2 - screen.direction.z, 32)'") + CARD)) {
            assertThat(rig.linear(1, 33, 33).center()[0]).isCloseTo(2 - 2 / 3.0, within(0.01));
            assertThat(rig.linear(2, 33, 33).center()[0]).isCloseTo(4 - 2 / 3.0, within(0.01));
            int compilations = Rig.gl().programs().compilations();
            rig.edit(
                    "{'setInput': {'node': 'sky', 'input': 'source', 'value': '=skyFormula(time * 3 - screen.direction.z, 32)'}}");
            assertThat(rig.linear(2, 33, 33).center()[0]).isCloseTo(6 - 2 / 3.0, within(0.01));
            assertThat(Rig.gl().programs().compilations()).isEqualTo(compilations);
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }

    @Test
    void aBackgroundHidesTheSkyAndLeavesItsLight() {
        try (Rig rig = Rig.of(Skies.under("'source': 0.5") + CARD)) {
            assertThat(rig.linear(0, 33, 33).rgb(0, 0)[0]).isCloseTo(0.5, within(1e-3));
            Rig.Pixels pixels = rig.edit("{'setInput': {'node': 'main', 'input': 'background', 'value': 0}}")
                    .linear(0, 33, 33);
            assertThat(pixels.rgb(0, 0)[0]).isZero();
            assertThat(pixels.center()[0]).isCloseTo(0.5, within(1e-3));
        }
    }

    @Test
    void aParticleReadsASkyButASkyReadsNoParticle() {
        try (Rig rig = burst(1).set("velocity", "sampleCube(screen.direction + 1, vec3(3, 0, 4))")
                .play()) {
            assertThat(Rig.vector(rig.particles(0).get(0).get("velocity")))
                    .containsExactly(new double[] {1.6, 1, 1.8}, within(0.005));
        }
        assertThatThrownBy(burst(1).set("velocity", "sampleCube(particle.age, 1)")::play)
                .hasMessageContaining("in a sky");
        assertThatThrownBy(() -> Rig.of(Skies.under("'source': '=skyFormula(1, 1e6)'")))
                .hasMessageContaining("16 to 2048");
    }
}
