package io.embercast.engine.shading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table in docs/spark.md that maps Spark's Shaders module to formulas, and the coverage of shapes. */
class SparkShadersTest {
    private static Rig showing(String formula) {
        String color = "'=" + formula.replace("'", "\\u0027") + "'";
        return Rig.of(
                formula.contains("surface.")
                        ? Rig.FLAT_SCENE
                                + "'card': {'type': 'mesh', 'inputs': {'source': '=planeMesh(2)', 'rotation': [90, 0, 0], 'material': '=paint'}},"
                                + "'paint': {'type': 'unlitMaterial', 'inputs': {'color': " + color + "}}"
                        : Rig.FLAT_SCENE.replace("'background': 0", "'background': " + color));
    }

    static Stream<String> rows() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("embercast.root"), "docs/spark.md")).stream()
                .dropWhile(line -> !line.startsWith("| Shaders |"))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"));
    }

    /** A material gives no negative light, so 8 is added. */
    @ParameterizedTest
    @MethodSource("rows")
    void anExampleGivesWhatItSays(String row) {
        String[] cells = row.replace("`", "").split("\\|", -1);
        double[] expected = Stream.of(cells[3].split(",", -1))
                .mapToDouble(it -> Double.parseDouble(it) + 8)
                .toArray();
        try (Rig rig = showing("8 + vec3(" + cells[2] + ", 0".repeat(3 - expected.length) + ")")) {
            assertThat(Arrays.copyOf(rig.linear(0, 3, 3).center(), expected.length))
                    .containsExactly(expected, within(0.01));
        }
    }

    @Test
    void fillAndStrokeCoverTheirAreasWithSoftEdges() {
        String circle = "sdfCircle(screen.uv, 0.5, 0.3)";
        try (Rig rig = showing("vec3(sdfFill(%1$s), sdfStroke(%1$s, 0.01), 0)".formatted(circle))) {
            Rig.Pixels picture = rig.linear(0, 50, 50);
            assertThat(picture.sum(0)).isCloseTo(Math.PI * 15 * 15, withinPercentage(0.5));
            assertThat(picture.sum(1)).isCloseTo(2 * Math.PI * 15 * 0.5, withinPercentage(3));
            assertThat(Arrays.stream(picture.channel(0))
                            .filter(it -> it > 0.1 && it < 0.9)
                            .count())
                    .isBetween(50L, 110L);
        }
    }
}
