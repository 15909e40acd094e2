package io.embercast.graph.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import io.embercast.graph.memory.Run;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Distances against the nearest side of the shape's outline. */
class DistanceNodesTest {
    private static float[] of(String formula) {
        return new Run(Effects.effect("'nodes': {}"), formula).vectorAt(0);
    }

    private static Path2D spiked(int corners, IntToDoubleFunction width, IntToDoubleFunction height, double firstTurn) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i <= corners; i++) {
            double turn = firstTurn + 2 * Math.PI * i / corners;
            double x = width.applyAsDouble(i) * Math.sin(turn);
            double y = height.applyAsDouble(i) * Math.cos(turn);
            if (i == 0) {
                path.moveTo(x, y);
            }
            path.lineTo(x, y);
        }
        return path;
    }

    static Stream<Arguments> shapes() {
        IntToDoubleFunction spikes = i -> i % 2 == 0 ? 0.9 : 0.3;
        return Stream.of(
                Arguments.of("sdfCircle(%s, 0, 0.7)", spiked(2000, i -> 0.7, i -> 0.7, 0)),
                Arguments.of("sdfEllipse(%s, 0, vec2(0.9, 0.3))", spiked(2000, i -> 0.9, i -> 0.3, 0)),
                Arguments.of(
                        "sdfRectangle(%s, 0, vec2(0.8, 0.4))",
                        spiked(4, i -> 0.8 * Math.sqrt(2), i -> 0.4 * Math.sqrt(2), Math.PI / 4)),
                Arguments.of("sdfPolygon(%s, 0, 0.8, 5)", spiked(5, i -> 0.8, i -> 0.8, 0)),
                Arguments.of(
                        "sdfPolygon(sdfRotation(%s, 0, 20), 0, 0.8, 3)",
                        spiked(3, i -> 0.8, i -> 0.8, Math.toRadians(-20))),
                Arguments.of("sdfStar(%s, 0, 0.9, 0.3, 7)", spiked(14, spikes, spikes, 0)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aShapeIsItsTrueDistance(String formula, Path2D outline) {
        Random random = new Random(9);
        for (int sample = 0; sample < 25; sample++) {
            float x = random.nextFloat(-1.2f, 1.2f);
            float y = random.nextFloat(-1.2f, 1.2f);
            double nearest = Double.MAX_VALUE;
            double[] from = new double[6];
            for (PathIterator side = outline.getPathIterator(null); !side.isDone(); side.next()) {
                double[] to = new double[6];
                if (side.currentSegment(to) == PathIterator.SEG_LINETO) {
                    nearest = Math.min(nearest, Line2D.ptSegDist(from[0], from[1], to[0], to[1], x, y));
                }
                from = to;
            }
            assertThat((double) of(formula.formatted("vec2(" + x + ", " + y + ")"))[0])
                    .isCloseTo(outline.contains(x, y) ? -nearest : nearest, within(2e-4));
        }
    }
}
