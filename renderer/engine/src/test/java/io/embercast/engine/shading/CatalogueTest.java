package io.embercast.engine.shading;

import static io.embercast.engine.Systems.burst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise, and every particle block, on the GPU. */
class CatalogueTest {
    @ParameterizedTest
    @CsvSource({
        "valueNoise, -1, 0.25",
        "perlinNoise, -1, 0.2",
        "simplexNoise, -1, 0.25",
        "fractalNoise, -1, 0.12",
        "worleyNoise, 0, 0.12"
    })
    void noiseIsContinuousAndFillsItsRange(String noise, double lowest, double deviation) {
        Systems samples = burst(4000)
                .set("position", "randomInSphere() * 40")
                .set(
                        "custom",
                        "vec4(%s(particle.position), %s(particle.position + 0.002), 0, 0)".formatted(noise, noise));
        try (Rig rig = samples.play()) {
            List<double[]> values = rig.particles(0).stream()
                    .map(it -> Rig.vector(it.get("custom")))
                    .toList();
            assertThat(values).allMatch(it -> it[0] >= lowest && it[0] <= 1.2 && Math.abs(it[0] - it[1]) < 0.04);
            double mean = values.stream().mapToDouble(it -> it[0]).average().orElseThrow();
            assertThat(mean).isCloseTo(lowest < 0 ? 0 : 0.5, within(0.04));
            assertThat(Math.sqrt(values.stream()
                            .mapToDouble(it -> Math.pow(it[0] - mean, 2))
                            .average()
                            .orElseThrow()))
                    .isBetween(deviation, 0.5);
        }
    }

    @Test
    void curlNoiseHasNoDivergenceAndIsAboutOneLong() {
        String slope =
                "(curlNoise(particle.position + %1$s * 0.002) - curlNoise(particle.position - %1$s * 0.002)).%2$s / 0.004";
        Systems samples = burst(1000)
                .set("position", "randomInSphere() * 4")
                .set(
                        "custom",
                        "vec4(%s, %s, %s, length(curlNoise(particle.position)))"
                                .formatted(
                                        slope.formatted("vec3(1, 0, 0)", "x"),
                                        slope.formatted("vec3(0, 1, 0)", "y"),
                                        slope.formatted("vec3(0, 0, 1)", "z")));
        try (Rig rig = samples.play()) {
            List<double[]> values = rig.particles(0).stream()
                    .map(it -> Rig.vector(it.get("custom")))
                    .toList();
            assertThat(values)
                    .allMatch(it -> Math.abs(it[0] + it[1] + it[2]) < 0.02)
                    .anyMatch(it -> Math.abs(it[0]) > 1);
            assertThat(values.stream().mapToDouble(it -> it[3]).average().orElseThrow())
                    .isCloseTo(1, within(0.2));
        }
    }

    @Test
    void everyBlockRunsWithItsDefaultsAndLeavesItsParticlesFinite() {
        List<NodeType> blocks = Catalogue.standard().all().stream()
                .filter(type -> type.kind().isBlock())
                .toList();
        assertThat(blocks).hasSizeGreaterThanOrEqualTo(50);
        for (NodeType block : blocks) {
            Systems system =
                    burst(8).set("position", "vec3(2, 1, 0) + randomInSphere()").quad("");
            if (block.kind() == Kind.EMIT) {
                system.emit(block.name(), "");
            } else if (block.kind() == Kind.OUTPUT) {
                system.output(block.name(), "");
            } else if (block.kind() == Kind.INITIALIZE) {
                system.initialize(block.name(), "");
            } else {
                system.update(block.name(), "");
            }
            try (Rig rig = system.play()) {
                assertThat(rig.probe(0.1).toString())
                        .as(block.name())
                        .contains("position")
                        .doesNotContain("NaN", "Infinity");
            }
        }
    }
}
