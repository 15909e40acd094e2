package io.embercast.engine.shading;

import static io.embercast.engine.Systems.burst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.memory.SignalRun;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.problems.EffectException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Every pure node gives the same in a particle as on the CPU. {@code -Dembercast.seed=N} tries other inputs. */
class AgreementTest {
    private static final long SEED = Long.getLong("embercast.seed", 1);
    private static final int SAMPLES = 48;

    /** A shader has a fixed cost, and a cost that grows faster than its length. */
    private static final int TYPES_PER_SHADER = 8;

    /** Their functions describe geometry, or read a pixel, the scene or a device. */
    private static final Set<String> IMPURE_CATEGORIES = Set.of(
            "Models",
            "Volumes",
            "For materials",
            "Collisions",
            "Input",
            "For post effects",
            "For pixels",
            "Code",
            "Cesium materials");

    /** Only the GPU reads the first six, and only the CPU the texts. */
    private static final Set<PortType> ONE_SIDED = Set.of(
            PortType.ASSET,
            PortType.GRID,
            PortType.CUBEMAP,
            PortType.MODEL,
            PortType.NODE,
            PortType.FIELD,
            PortType.TEXT,
            PortType.TEXT_SIGNAL);

    /** They give a text, keys or an event. */
    private static final Set<String> NOT_NUMBERS = Set.of("toString", "curve", "gradient", "cue");

    private record Call(String node, int width) {}

    static Stream<List<String>> batches() {
        List<String> names = pureFunctions().toList();
        assertThat(names).contains("add", "slerp", "shearOf", "keyframes", "ease", "switch", "curlNoise");
        int count = names.size() / TYPES_PER_SHADER;
        return IntStream.range(0, count)
                .mapToObj(first -> IntStream.iterate(first, i -> i < names.size(), i -> i + count)
                        .mapToObj(names::get)
                        .toList());
    }

    private static Stream<String> pureFunctions() {
        Catalogue catalogue = Catalogue.standard();
        return catalogue.categories().entrySet().stream()
                .filter(category -> !IMPURE_CATEGORIES.contains(category.getKey()))
                .map(Map.Entry::getValue)
                .flatMap(List::stream)
                .filter(type -> type.kind() == Kind.FUNCTION && !type.hasMemory())
                .filter(type -> type.ports().stream().noneMatch(port -> ONE_SIDED.contains(port.type())))
                .map(NodeType::name)
                .filter(name -> !catalogue.drawsRandom(name) && !NOT_NUMBERS.contains(name));
    }

    /** The number of a sample is a particle's index on the GPU, and the time on the CPU. */
    @ParameterizedTest
    @MethodSource("batches")
    void theCpuAndTheGpuAgree(List<String> names) {
        List<Call> calls = names.stream().flatMap(AgreementTest::callsOf).toList();
        StringBuilder nodes = new StringBuilder(RandomCalls.pool(SEED));
        for (int i = 0; i < calls.size(); i++) {
            nodes.append("'call%d': %s,".formatted(i, calls.get(i).node));
        }
        String formula = choice(calls, 0, calls.size());
        SignalRun cpu = new SignalRun(onCpu(nodes.toString(), formula), new InputLog());
        String system =
                nodes + burst(SAMPLES * calls.size()).set("custom", formula).toString();
        int[] compared = new int[calls.size()];
        try (Rig gpu = Rig.of(system.replace(RandomCalls.SAMPLE, "particle.index"), "s")) {
            List<JsonNode> particles = gpu.particles(0);
            for (int sample = 0; sample < SAMPLES * calls.size(); sample++) {
                Call call = calls.get(sample / SAMPLES);
                float[] expected = cpu.read(0, sample);
                for (int i = 0; i < Math.min(call.width, 4); i++) {
                    // GLSL leaves open what a function gives outside its domain.
                    if (Float.isFinite(expected[i])) {
                        String actual =
                                particles.get(sample).get("custom").get(i).asString();
                        assertThat(nearest(Float.parseFloat(actual), expected[i], call))
                                .as("component %d of sample %d of %s", i, sample, call.node)
                                .isCloseTo(expected[i], within(5e-4f * (1 + Math.abs(expected[i]))));
                        compared[sample / SAMPLES]++;
                    }
                }
            }
        }
        assertThat(Arrays.stream(compared)).as("finite results of each call").allMatch(count -> count >= 4);
    }

    /** Rounding decides whether half a turn is 180 or -180 degrees. */
    private static float nearest(float actual, float expected, Call call) {
        return call.node.contains("'eulerAngles'") ? actual + 360 * Math.round((expected - actual) / 360) : actual;
    }

    /** A few functions, such as {@code vec2}, take no vec3. */
    private static Stream<Call> callsOf(String name) {
        NodeType type = Catalogue.standard().find(name).orElseThrow();
        List<Call> calls = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (String node : new RandomCalls(type, SEED).nodes()) {
            try {
                var probe = (Probe.Numeric) onCpu(RandomCalls.pool(SEED) + "'it': " + node, "it")
                        .probes()
                        .get(0);
                calls.add(new Call(node, probe.value().width()));
            } catch (EffectException refused) {
                refusals.add(refused.getMessage());
            }
        }
        assertThat(refusals).hasSizeLessThanOrEqualTo(1);
        return calls.stream();
    }

    private static Plan onCpu(String nodes, String formula) {
        return EffectCompiler.compile(
                Rig.effect("'nodes': {" + nodes.replace(RandomCalls.SAMPLE, "time") + "}"),
                List.of(formula.replace(RandomCalls.SAMPLE, "time")));
    }

    /** A vec4 of the call that a sample belongs to, so that one shader does for all. */
    private static String choice(List<Call> calls, int from, int to) {
        if (to - from > 1) {
            int middle = (from + to) / 2;
            return "(%s < %d ? %s : %s)"
                    .formatted(
                            RandomCalls.SAMPLE,
                            middle * SAMPLES,
                            choice(calls, from, middle),
                            choice(calls, middle, to));
        }
        int width = calls.get(from).width;
        return width == 16 ? "call" + from + " * vec4(1, 2, 3, 5)" : "vec4(call" + from + ", 0".repeat(4 - width) + ")";
    }
}
