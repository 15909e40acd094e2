package io.embercast.engine.particles;

import static io.embercast.engine.Rig.vector;
import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.problems.EffectException;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class EmissionTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    emitContinuous; 'rate': 100; 0; 0
                    emitContinuous; 'rate': 100; 1; 100
                    emitContinuous; 'rate': 0.5; 10; 5
                    emitContinuous; 'rate': '=-1 + 0 / 0'; 1; 0
                    emitContinuous; 'rate': '=s.count < 25 ? 60 : 0'; 2; 25
                    emitPerStep; 'count': 1; 10; 600
                    emitBurst; 'count': 7, 'at': 0.1; 0.09; 0
                    emitBurst; 'count': 7, 'at': 0.1; 0.1; 7
                    emitBurst; 'count': 7, 'on': '=fract(time) > 0.5'; 2.9; 21
                    emitRepeatedBurst; 'count': 2, 'interval': 0.1; 10; 202
                    emitRepeatedBurst; 'count': 2, 'interval': 0.005; 1; 402
                    emitRepeatedBurst; 'count': 2, 'at': 1, 'times': 3; 10; 6
                    """)
    void emitsSoManyByThatTime(String type, String inputs, double seconds, int count) {
        try (Rig rig = system("s").emit(type, inputs).play()) {
            assertThat(rig.probe(seconds).get("count").asInt()).isEqualTo(count);
        }
    }

    @ParameterizedTest
    @CsvSource({"emitContinuous, 1000", "emitPerDistance, 100"})
    void aFastEmitterLeavesAnEvenTrail(String type, int rate) {
        try (Rig rig = system("s")
                .with("'position': '=vec3(10 * time, 0, 0)'")
                .emit(type, "'rate': " + rate)
                .play()) {
            List<JsonNode> particles = rig.particles(0.5);
            assertThat(particles.size()).isBetween(499, 500);
            for (int i = 0; i < particles.size(); i++) {
                assertThat(vector(particles.get(i).get("position"))[0]).isCloseTo(0.01 * (i + 1), within(1e-4));
            }
        }
    }

    @Test
    void aBurstBetweenStepsIsAgedFromItsOwnTime() {
        try (Rig rig = system("s")
                .emit("emitBurst", "'count': 1, 'at': 0.105")
                .set("custom", "vec4(time)")
                .play()) {
            JsonNode particle = rig.particles(1).get(0);
            assertThat(particle.get("age").asDouble()).isCloseTo(0.895, within(1e-5));
            assertThat(vector(particle.get("custom"))[0]).isCloseTo(0.105, within(1e-5));
        }
    }

    @Test
    void aPreWarmedSystemIsInFullFlowAtTheStartAndOthersAreNot() {
        Systems warm = system("s")
                .emit("emitContinuous", "'rate': 100")
                .emit("preWarm", "'seconds': 3")
                .set("life", "2");
        try (Rig rig = Rig.of(
                warm.toString() + system("cold").emit("emitContinuous", "'rate': 100"), "vec2(s.count, cold.count)")) {
            assertThat(vector(rig.probe(0))).containsExactly(200, 0);
            assertThat(vector(rig.probe(1))).containsExactly(200, 100);
        }
    }

    @Test
    void aFullSystemDropsBirthsAndSaysSo() {
        try (Rig rig = system("s")
                .with("'capacity': 64")
                .emit("emitBurst", "'count': 65")
                .emit("emitBurst", "'count': 1000000, 'at': 1")
                .play()) {
            assertThat(rig.particles(0)).hasSize(64);
            assertThat(rig.particles(2)).hasSize(64);
            assertThat(rig.playback().problems())
                    .singleElement()
                    .extracting(it -> it.code() + " " + it.node())
                    .isEqualTo("capacity-reached s");
        }
    }

    @Test
    void theDeadMakeRoomInTheSameStep() {
        try (Rig rig = system("s")
                .with("'capacity': 100")
                .emit("emitRepeatedBurst", "")
                .set("life", "1")
                .play()) {
            assertThat(rig.particles(3))
                    .extracting(it -> it.get("index").asInt())
                    .isEqualTo(IntStream.range(300, 400).boxed().toList());
            assertThat(rig.playback().problems()).isEmpty();
        }
    }

    @Test
    void survivorsKeepTheirOwnValuesAndTheirOrderThroughMuchReuseOfSlots() {
        Systems churn = system("s")
                .with("'capacity': 30000")
                .emit("emitContinuous", "'rate': 60000")
                .set("life", "(mod(particle.index * 7, 13) + 0.5) / 60 * 3")
                .set("position", "vec3(particle.index, 0, 0)");
        try (Rig rig = churn.play()) {
            List<Integer> expected = IntStream.range(0, 120_000)
                    .filter(i -> 119_999 - i < (i * 7 % 13 + 0.5) * 3000 - 1.5)
                    .boxed()
                    .toList();
            List<JsonNode> particles = rig.particles(2);
            assertThat(particles)
                    .allMatch(it ->
                            it.get("position").get(0).asInt() == it.get("index").asInt());
            List<Integer> indices =
                    particles.stream().map(it -> it.get("index").asInt()).toList();
            assertThat(indices).isSorted().doesNotHaveDuplicates();
            assertThat(new HashSet<>(indices).containsAll(expected)).isTrue();
            assertThat(indices.size() - expected.size()).isLessThan(4);
        }
    }

    @Test
    void aCapacityThatTheDriverCannotHoldIsRefusedWithTheFigures() {
        assertThatThrownBy(() -> system("s").with("'capacity': 20000000").play())
                .isInstanceOf(EffectException.class)
                .hasMessageContaining("20,000,000 particles need a buffer of 305 MiB");
    }

    @Test
    void copyIdDelayAndSeedLastForLife() {
        Systems bursts = system("s")
                .emit("emitRepeatedBurst", "'count': 2")
                .update(
                        "setAttribute",
                        "'attribute': 'custom', 'value': '=vec4(particle.copyId, particle.delay, particle.seed, random())'");
        try (Rig rig = bursts.play()) {
            List<double[]> early = rig.particles(1.5).stream()
                    .map(it -> vector(it.get("custom")))
                    .toList();
            assertThat(early)
                    .extracting(it -> it[0] + " " + Math.round(100 * it[1]))
                    .containsExactly("0.0 0", "1.0 0", "0.0 100", "1.0 100");
            assertThat(early).extracting(it -> it[2]).doesNotHaveDuplicates();
            assertThat(vector(rig.particles(1.9).get(3).get("custom"))).containsExactly(early.get(3), within(1e-6));
        }
    }

    /** Uniform shapes have known second moments: here of x, y and z. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    shapePoint; 'center': [1, 2, 3]; 1; 4; 9
                    shapeLine; 'from': [0, -1, 0], 'to': [0, 1, 0]; 0; 0.3333; 0
                    shapeCircle; 'radius': 2; 1; 0; 1
                    shapeCircle; 'surface': true, 'rotation': [90, 0, 0]; 0.5; 0.5; 0
                    shapeSphere; 'radius': 1; 0.2; 0.2; 0.2
                    shapeSphere; 'surface': true; 0.3333; 0.3333; 0.3333
                    shapeBox; 'size': [2, 4, 6]; 0.3333; 1.3333; 3
                    shapeBox; 'size': [2, 4, 6], 'surface': true; 0.697; 2.0606; 4.0909
                    shapeCone; 'radius': 2, 'height': 1; 0.6; 0.6; 0.6
                    shapeCone; 'radius': 2, 'height': 1, 'surface': true; 1; 0.5; 1
                    shapeCylinder; 'radius': 2, 'height': 2; 1; 0.3333; 1
                    shapeTorus; 'tubeRadius': 0.8; 0.74; 0.16; 0.74
                    shapeTorus; 'tubeRadius': 0.8, 'surface': true; 0.98; 0.32; 0.98
                    shapeGrid; 'counts': [2, 5, 1], 'size': [2, 4, 9]; 1; 2; 0
                    """)
    void shapesAreFilledEvenly(String type, String inputs, double xx, double yy, double zz) {
        try (Rig rig = burst(20_000).initialize(type, inputs).play()) {
            List<double[]> points = rig.particles(0).stream()
                    .map(it -> vector(it.get("position")))
                    .toList();
            double[] expected = {xx, yy, zz};
            for (int i = 0; i < 3; i++) {
                int axis = i;
                assertThat(points.stream()
                                .mapToDouble(it -> it[axis] * it[axis])
                                .average()
                                .orElseThrow())
                        .isCloseTo(expected[axis], within(0.025 * expected[axis] + 1e-6));
            }
        }
    }

    @Test
    void eachCallIsItsOwnStreamAndTheSeedChangesThemAll() {
        Systems draws = burst(5000).set("position", "vec3(random(), random(), random())");
        try (Rig rig = draws.play();
                Rig reseeded = new Rig(Rig.effect("'seed': 2, 'nodes': {" + draws + "}"), AssetFiles.NONE, "s")) {
            List<double[]> points = rig.particles(0).stream()
                    .map(it -> vector(it.get("position")))
                    .toList();
            assertThat(points.stream().mapToDouble(it -> it[0]).average().orElseThrow())
                    .isCloseTo(0.5, within(0.015));
            assertThat(points.stream()
                            .mapToDouble(it -> (it[0] - 0.5) * (it[1] - 0.5))
                            .average()
                            .orElseThrow())
                    .isCloseTo(0, within(0.004));
            assertThat(vector(reseeded.particles(0).get(0).get("position"))).isNotEqualTo(points.get(0));
        }
    }
}
