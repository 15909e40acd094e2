package io.embercast.graph.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotationNodesTest {
    /** R and S are rotations, and V and W vectors, drawn from a fixed seed. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rotate(V, quaternionFromAxisAngle(W, R.x)); rotateAround(V, W, R.x)
            rotate(V, quaternionMultiply(R, S)); rotate(rotate(V, S), R)
            rotate(rotate(V, R), quaternionInverse(R)); V
            rotate(V, eulerAngles(quaternion(R))); rotate(V, R)
            rotate(V, eulerAngles(vec3(R.x, 90, R.z))); rotate(V, vec3(R.x, 90, R.z))
            rotate(normalize(V), quaternionFromTo(V, W)); normalize(W)
            rotate(V, quaternionFromTo(V, -V)); -V
            rotate(vec3(0, 0, -1), quaternionLookAt(V, W)); normalize(V)
            rotate(vec3(1, 0, 0), quaternionLookAt(V, W)); normalize(cross(V, W))
            rotate(vec3(0, 0, -1), quaternionLookAt(V, V)); normalize(V)
            rotate(V, slerp(0, quaternionFromAxisAngle(W, R.x), 0.3)); rotateAround(V, W, 0.3 * R.x)
            rotate(V, slerp(R, -quaternion(R), 0.3)); rotate(V, R)
            transformPoint(transform(positionOf(M), rotationOf(M), scaleOf(M)), V); transformPoint(M, V)
            transformVector(M, V); rotate(V * W, R)
            projectPoint(mat4(vec4(2, 0, 0, 0), vec4(0, 2, 0, 0), vec4(0, 0, 1, -1), vec4(0, 0, 0, 5)), V); V * vec3(2, 2, 1) / (5 - V.z)
            transformPoint(mixTransform(mat4(1), transform(W, vec3(0, R.x, 0), 3), 0.25), V); W / 4 + rotate(1.5 * V, vec3(0, R.x / 4, 0))
            """)
    void bothSidesAgree(String left, String right) {
        Random random = new Random(7);
        for (int i = 0; i < 20; i++) {
            String difference = ("(" + left + ") - (" + right + ")").replaceAll("\\bM\\b", "transform(S, R, W)");
            for (String name : List.of("R", "S", "V", "W")) {
                double reach = name.matches("[RS]") ? 180 : 2;
                String numbers = random.doubles(3, -reach, reach)
                        .mapToObj(it -> "" + (float) it)
                        .collect(Collectors.joining(", "));
                difference = difference.replaceAll("\\b" + name + "\\b", "vec3(" + numbers + ")");
            }
            assertThat(Effects.evaluate(difference)).as(difference).containsExactly(new float[3], within(1e-3f));
        }
    }
}
