package io.embercast.engine.shading;

import static io.embercast.engine.Systems.burst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.plan.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The whole catalogue on the GPU. */
class CatalogueTest {
    private static final int SAMPLES = 12;

    static Stream<String> pureFunctions() {
        return Catalogue.standard().all().stream()
                .filter(type ->
                        type.kind() == Kind.FUNCTION && !Catalogue.standard().drawsRandom(type.name()))
                .filter(type -> type.ports().stream()
                        .noneMatch(port -> Set.of(
                                        PortType.ASSET,
                                        PortType.GRID,
                                        PortType.CUBEMAP,
                                        PortType.MODEL,
                                        PortType.ARRAY,
                                        PortType.NODE)
                                .contains(port.type())))
                .filter(type ->
                        !Catalogue.standard().categories().get("For materials").contains(type))
                .filter(type ->
                        !Catalogue.standard().categories().get("Text signals").contains(type))
                .filter(type -> !type.hasMemory())
                .map(NodeType::name)
                .filter(name -> !name.matches("curve|gradient|cue|external.*|fog.*|sampleSceneSurface|.*Mesh"));
    }

    /** Runs each function on the same arguments in a particle, and on the CPU. */
    @ParameterizedTest
    @MethodSource("pureFunctions")
    void theCpuAndTheGpuAgree(String name) {
        NodeType type = Catalogue.standard().find(name).orElseThrow();
        Function<String, String> call = index -> {
            List<String> arguments = new ArrayList<>();
            for (Port port : type.ports()) {
                IntFunction<String> number =
                        k -> "(mod(" + index + " * " + (3 + 2 * k + 6 * arguments.size()) + ", 23) * 0.1875 - 1.4375)";
                arguments.add(
                        switch (port.type()) {
                            case BOOL -> number.apply(0) + " > 0";
                            case VEC3, COLOR, ROTATION ->
                                "vec3(%s, %s, %s)".formatted(number.apply(0), number.apply(1), number.apply(2));
                            case VEC4 -> "vec4(" + number.apply(0) + ")";
                            case MAT4 -> "transform(" + number.apply(0) + ", 40)";
                            case CURVE, KEYS -> "curve()";
                            case GRADIENT -> "gradient()";
                            case CHOICE -> "\\'" + port.options().get(0) + "\\'";
                            default ->
                                name.endsWith("Noise") && arguments.isEmpty()
                                        ? "vec3(%s, %s, %s) * 3.1"
                                                .formatted(number.apply(0), number.apply(1), number.apply(2))
                                        : name.equals("mat4") ? "vec4(" + number.apply(0) + ")" : number.apply(0);
                        });
            }
            String value = name + "(" + String.join(", ", arguments) + ")";
            return Set.of("mat4", "transform", "transpose", "inverse").contains(name)
                    ? value + " * vec4(1, 2, 3, 4)"
                    : value;
        };
        Function<String, String> asVec4 = index -> switch (widthOf(call.apply("0"))) {
            case 2 -> "vec4(" + call.apply(index) + ", 0, 0)";
            case 3 -> "vec4(" + call.apply(index) + ", 0)";
            default -> "vec4(" + call.apply(index) + ")";
        };
        String[] probes = Stream.concat(
                        Stream.of("s"), IntStream.range(0, SAMPLES).mapToObj(i -> asVec4.apply("" + i)))
                .map(CatalogueTest::outsideJson)
                .toArray(String[]::new);
        try (Rig rig = Rig.of(
                burst(SAMPLES).set("custom", asVec4.apply("particle.index")).toString(), probes)) {
            List<JsonNode> particles = rig.particles(0);
            JsonNode onCpu = rig.probe();
            int compared = 0;
            for (int i = 0; i < SAMPLES * 4; i++) {
                JsonNode expected = onCpu.get(1 + i / 4).get(i % 4);
                // GLSL leaves open what a function gives outside its domain.
                if (expected.isNumber()) {
                    assertThat(particles.get(i / 4).get("custom").get(i % 4).asDouble())
                            .isCloseTo(expected.asDouble(), within(5e-4 * (1 + Math.abs(expected.asDouble()))));
                    compared++;
                }
            }
            assertThat(compared).isGreaterThan(4);
        }
    }

    private static String outsideJson(String formula) {
        return formula.replace("\\'", "'");
    }

    private static int widthOf(String formula) {
        return ((Probe.Numeric) EffectCompiler.compile(Rig.effect("'nodes': {}"), List.of(outsideJson(formula)))
                        .probes()
                        .get(0))
                .value()
                .width();
    }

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
