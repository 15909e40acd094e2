package io.embercast.engine.picture;

import static io.embercast.engine.picture.Stacks.card;
import static io.embercast.engine.picture.Stacks.node;
import static io.embercast.engine.picture.Stacks.over;
import static io.embercast.engine.picture.Stacks.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Rig;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each post effect against what it should give. At a side of 64, a metre is 32 pixels. */
class PostEffectsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            colorGrade                                  | 0.1     | 0.2     | 0.4
            colorGrade 'brightness': 2, 'lift': 0.1     | 0.3     | 0.5     | 0.9
            colorGrade 'contrast': 2                    | 0.05556 | 0.22222 | 0.88889
            colorGrade 'hue': 120                       | 0.4     | 0.1     | 0.2
            colorGrade 'saturation': 0                  | 0.19318 | 0.19318 | 0.19318
            blackAndWhite 'gradations': 5               | 0.13287 | 0.13287 | 0.13287
            vignette 'radius': 0.5                      | 0.1     | 0.2     | 0.4
            depthView 'near': 4, 'far': 8               | 0.25    | 0.25    | 0.25
            """)
    void aColourBecomes(String effect, double red, double green, double blue) {
        String card = card("a", "0, 0, 0").replace("'color': 1", "'color': [0.1, 0.2, 0.4]");
        assertThat(picture(over("0", effect) + card, 0, 9).center())
                .containsExactly(new double[] {red, green, blue}, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.008, 0.02, 0.06})
    void blurKeepsTheLightAndHasItsDeviation(double radius) {
        double[] row = Arrays.copyOf(
                picture(over("float(abs(screen.uv.x - 0.5) < 0.008)", "blur 'radius': " + radius), 0, 128)
                        .channel(0),
                128);
        assertThat(Arrays.stream(row).sum()).isCloseTo(2, withinPercentage(1));
        double variance = IntStream.range(0, 128)
                        .mapToDouble(x -> row[x] / 2 * Math.pow(x - 63.5, 2))
                        .sum()
                - 0.25;
        assertThat(Math.sqrt(variance)).isCloseTo(radius * 128, withinPercentage(6));
    }

    @Test
    void depthOfFieldLeavesTheFocalPlaneSharp() {
        String cards = card("near", "-0.5, 0, 0") + card("far", "0.75, 0, -45");
        Rig.Pixels picture = picture(over("0", "depthOfField 'radius': 0.1") + cards, 0, 64);
        assertThat(picture.rgb(12, 17)[0]).isCloseTo(1, within(0.01));
        assertThat(picture.rgb(12, 14)[0]).isCloseTo(0, within(0.01));
        assertThat(picture.rgb(54, 17)[0]).isBetween(0.5, 0.85);
        assertThat(picture.rgb(54, 14)[0]).isBetween(0.15, 0.5);
    }

    /** 6 m/s for 1/30 s is a smear of 0.2 m, which is 12.8 pixels here. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void motionBlurSmearsAnEdgeAlongItsWay(boolean isCameraMoving) {
        String scene = over("0", "motionBlur 'shutter': 0.0333");
        String moving = isCameraMoving
                ? scene.replace(
                                "'height': 2",
                                "'height': 2, 'position': ['=6 - 6 * time', 0, 5], 'lookAt': ['=6 - 6 * time', 0, 0]")
                        + card("a", "0, 0, 0")
                : scene + card("a", "6 * time - 6, 0, 0");
        Rig.Pixels picture = picture(moving, 1, 128);
        for (int x = 86; x < 106; x++) {
            assertThat(picture.rgb(x, 64)[0])
                    .isCloseTo(Math.max(0, Math.min(0.5 - (x - 95.5) / 12.8, 1)), within(0.14));
        }
        assertThat(picture.rgb(64, 29)[0]).isLessThan(0.02);
        assertThat(picture.rgb(64, 34)[0]).isGreaterThan(0.98);
    }

    @Test
    void ambientOcclusionDarkensBesideAStepAndNotOnAPlane() {
        String wall = card("wall", "0, 0, 0").replace("planeMesh(1)", "planeMesh(4)");
        Rig.Pixels picture = picture(over("0", "ambientOcclusion") + wall + card("a", "0.5, 0, 0.15"), 0, 64);
        assertThat(picture.rgb(29, 32)[0]).isLessThan(0.8);
        assertThat(picture.rgb(6, 32)[0]).isCloseTo(1, within(0.01));
        assertThat(picture.rgb(48, 32)[0]).isCloseTo(1, within(0.01));

        Rig.Pixels alone = picture(over("0", "ambientOcclusion 'alone': true") + card("a", "0, 0, 0"), 0, 64);
        assertThat(alone.channel(0)).containsOnly(new double[] {1}, within(0.01));
    }

    @Test
    void fxaaBringsAStairNearerItsTrueCoverage() {
        String edge = "dot(screen.uv * 64 - 32, vec2(-0.2425, 0.9701))";
        double[] truth =
                picture(over("saturate(0.5 + " + edge + ") * 0.3"), 0, 64).channel(0);
        ToDoubleFunction<String[]> error = effects -> {
            double[] drawn =
                    picture(over("(" + edge + " > 0) * 0.3", effects), 0, 64).channel(0);
            return IntStream.range(0, drawn.length)
                    .mapToDouble(i -> Math.pow(drawn[i] - truth[i], 2))
                    .sum();
        };
        assertThat(error.applyAsDouble(new String[] {"fxaa"})).isLessThan(0.6 * error.applyAsDouble(new String[0]));
    }

    @Test
    void edgesAreWhereTheDepthJumps() {
        Rig.Pixels picture = picture(over("1", "edgeDetection") + card("a", "0, 0, 0"), 0, 64);
        assertThat(Stream.of(8, 16, 32).map(x -> picture.rgb(x, 32)[0])).containsExactly(1.0, 0.0, 1.0);
    }

    @Test
    void onlyChosenObjectsAreMarkedAndOnlyWhereTheyShow() {
        String objects = node("pack", "group", "")
                + card("front", "0.5, 0, 1")
                + card("chosen", "0, 0, 0").replace("'source'", "'parent': '=pack', 'source'");
        String red = "'objects': ['=pack'], 'color': [1, 0, 0]";
        Rig.Pixels lit = picture(over("0", "highlight " + red) + objects, 0, 64);
        assertThat(lit.rgb(24, 32)).containsExactly(1, 0, 0);
        assertThat(lit.rgb(40, 32)).containsExactly(1, 1, 1);
        assertThat(lit.rgb(8, 32)).containsExactly(0, 0, 0);

        Rig.Pixels lined =
                picture(over("0", "silhouette 'width': 0.0625, 'throughOthers': true, " + red) + objects, 0, 64);
        assertThat(lined.rgb(13, 32)).containsExactly(1, 0, 0);
        assertThat(lined.rgb(9, 32)).containsExactly(0, 0, 0);
        assertThat(lined.rgb(24, 32)).containsExactly(1, 1, 1);
        assertThat(lined.rgb(49, 32)).containsExactly(1, 0, 0);
    }

    @Test
    void aFlareLiesAcrossTheMiddleFromItsLight() {
        Rig.Pixels picture = picture(over("100 * (distance(screen.uv, 0.75) < 0.03)", "lensFlare"), 0, 128);
        assertThat(picture.rgb(32, 96)[1]).isGreaterThan(0.05).isGreaterThan(10 * picture.rgb(32, 32)[1]);
    }
}
