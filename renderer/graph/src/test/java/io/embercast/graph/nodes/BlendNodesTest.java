package io.embercast.graph.nodes;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every blend mode against its definition, case by case: the W3C's "Compositing and Blending", or an image editor's. */
class BlendNodesTest {
    /** Of the source and the backdrop. */
    private static final Map<String, DoubleBinaryOperator> BY_CHANNEL = Map.ofEntries(
            entry("normal", (s, b) -> s),
            entry("darken", Math::min),
            entry("multiply", (s, b) -> s * b),
            entry("colorBurn", BlendNodesTest::burn),
            entry("linearBurn", (s, b) -> s + b < 1 ? 0 : s + b - 1),
            entry("lighten", Math::max),
            entry("screen", BlendNodesTest::screen),
            entry("colorDodge", BlendNodesTest::dodge),
            entry("add", Double::sum),
            entry("overlay", (s, b) -> b <= 0.5 ? 2 * b * s : screen(s, 2 * b - 1)),
            entry("softLight", BlendNodesTest::softLight),
            entry("hardLight", (s, b) -> s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b)),
            entry("vividLight", (s, b) -> s <= 0.5 ? burn(2 * s, b) : dodge(2 * s - 1, b)),
            entry("linearLight", (s, b) -> s <= 0.5 ? max(0, b + 2 * s - 1) : min(1, b + 2 * (s - 0.5))),
            entry("pinLight", (s, b) -> s <= 0.5 ? min(b, 2 * s) : max(b, 2 * s - 1)),
            entry("hardMix", (s, b) -> s < 1 - b ? 0 : 1),
            entry("difference", (s, b) -> abs(b - s)),
            entry("exclusion", (s, b) -> s * (1 - b) + b * (1 - s)),
            entry("subtract", (s, b) -> b < s ? 0 : b - s),
            entry("divide", (s, b) -> b == 0 ? 0 : b / s));

    private static final Map<String, BinaryOperator<double[]>> BY_COLOR = Map.of(
            "darkerColor", (s, b) -> luminosity(s) < luminosity(b) ? s : b,
            "lighterColor", (s, b) -> luminosity(s) > luminosity(b) ? s : b,
            "hue", (s, b) -> withLuminosity(withSaturation(s, high(b) - low(b)), luminosity(b)),
            "saturation", (s, b) -> withLuminosity(withSaturation(b, high(s) - low(s)), luminosity(b)),
            "color", (s, b) -> withLuminosity(s, luminosity(b)),
            "luminosity", (s, b) -> withLuminosity(b, luminosity(s)));

    static List<String> modes() {
        return Catalogue.standard().all().stream()
                .filter(type -> type.name().equals("blend"))
                .flatMap(type -> type.port("mode").orElseThrow().options().stream())
                .toList();
    }

    /** Channels are eighths, so black, white, the middle and ties all come up, and floats hold them exactly. */
    @ParameterizedTest
    @MethodSource("modes")
    void aModeFollowsItsDefinition(String mode) {
        Random random = new Random(26);
        for (int i = 0; i < 40; i++) {
            double[] source = random.ints(3, 0, 9).mapToDouble(it -> it / 8.0).toArray();
            double[] backdrop = random.ints(3, 0, 9).mapToDouble(it -> it / 8.0).toArray();
            double[] expected = BY_COLOR.containsKey(mode)
                    ? BY_COLOR.get(mode).apply(source, backdrop)
                    : IntStream.range(0, 3)
                            .mapToDouble(c -> BY_CHANNEL.get(mode).applyAsDouble(source[c], backdrop[c]))
                            .toArray();
            String formula = "blend(%s, %s, '%s')".formatted(written(source), written(backdrop), mode);
            float[] actual = Effects.evaluate(formula);
            for (int c = 0; c < 3; c++) {
                if (Double.isInfinite(expected[c])) {
                    assertThat(actual[c]).as(formula).isGreaterThan(1e6f).isFinite();
                } else {
                    assertThat((double) actual[c]).as(formula).isCloseTo(expected[c], within(1e-5));
                }
            }
        }
    }

    /** Of the 0.625 that is covered, the source alone has 0.375, both have 0.125 and the backdrop alone 0.125. */
    @Test
    void aModeActsOnlyWhereBothCover() {
        assertThat(Effects.evaluate("blend(vec4(1, 0.5, 0, 0.5), vec4(0, 0.5, 1, 0.25), 'multiply')"))
                .containsExactly(new float[] {0.6f, 0.45f, 0.2f, 0.625f}, within(1e-5f));
    }

    private static String written(double[] color) {
        return "vec3(" + color[0] + ", " + color[1] + ", " + color[2] + ")";
    }

    private static double screen(double s, double b) {
        return 1 - (1 - s) * (1 - b);
    }

    private static double burn(double s, double b) {
        return b == 1 ? 1 : s == 0 ? 0 : 1 - min(1, (1 - b) / s);
    }

    private static double dodge(double s, double b) {
        return b == 0 ? 0 : s == 1 ? 1 : min(1, b / (1 - s));
    }

    private static double softLight(double s, double b) {
        double lifted = b <= 0.25 ? 16 * b * b * b - 12 * b * b + 4 * b : Math.sqrt(b);
        return s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lifted - b);
    }

    private static double luminosity(double[] color) {
        return 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
    }

    private static double[] withLuminosity(double[] color, double grey) {
        double[] moved = each(color, it -> it + grey - luminosity(color));
        double[] raised =
                low(moved) < -1e-12 ? each(moved, it -> grey + (it - grey) * grey / (grey - low(moved))) : moved;
        return high(moved) > 1 + 1e-12
                ? each(raised, it -> grey + (it - grey) * (1 - grey) / (high(moved) - grey))
                : raised;
    }

    private static double[] withSaturation(double[] color, double saturation) {
        double span = high(color) - low(color);
        return each(color, it -> span == 0 ? 0 : (it - low(color)) * saturation / span);
    }

    private static double[] each(double[] color, DoubleUnaryOperator change) {
        return Arrays.stream(color).map(change).toArray();
    }

    private static double low(double[] color) {
        return min(color[0], min(color[1], color[2]));
    }

    private static double high(double[] color) {
        return max(color[0], max(color[1], color[2]));
    }
}
