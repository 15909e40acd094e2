package io.embercast.engine.benchmarks;

import io.embercast.engine.Rig;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.memory.SignalRun;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One step of 1,000 signal nodes: the input, the nodes with memory, and then all that a frame reads. For {@link Jmh}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class SignalSteps {
    private static final int NODES = 1000;

    /**
     * Each line is a node, as its name, its type and its inputs. The lines are repeated, with the copy's number for each
     * {@code #}, so that no two copies share any work. Every node feeds its copy's last, which is read.
     */
    private static final String MIXED = """
            phase   multiply      'a': '=time', 'b': 1.#1
            wave    sin           'x': '=phase#'
            smooth  expSmooth     'value': '=wave#'
            beat    onThreshold   'value': '=smooth#', 'threshold': 0.1
            count   counter       'on': '=beat#'
            side    mod           'x': '=count#', 'y': 2
            spring  springSmooth  'value': '=side#'
            driver  timeDriver    'duration': 2, 'start': '=beat#'
            eased   ease          'progress': '=driver#'
            keyed   keyframes     'keys': [[0, 0, 'ease'], [0.4, 2, 'easeOut'], [1, 1]], 'at': '=eased#'
            late    delay         'value': '=keyed#', 'seconds': 0.25
            range   remap         'value': '=late#', 'fromMax': 2, 'toMax': 90
            place   vec3          'x': '=spring#', 'y': '=wave#', 'z': 1
            turned  rotateAround  'x': '=place#', 'angle': '=range#'
            far     length        'x': '=turned#'
            speed   derivative    'value': '=far#'
            fast    greaterThan   'a': '=speed#', 'b': 0.5
            chosen  select        'condition': '=fast#', 'whenTrue': '=far#', 'whenFalse': '=eased#'
            bound   clamp         'x': '=chosen#', 'min': 0.1, 'max': 1.2
            last    mix           'x': '=bound#', 'y': '=smooth#', 'a': 0.3
            """;

    private static final String MEMORY = """
            sum     antiderivative  'value': 1.#1, 'overflow': 'wrap'
            smooth  expSmooth       'value': '=sum#'
            spring  springSmooth    'value': '=smooth#'
            late    delay           'value': '=spring#', 'seconds': 0.25
            speed   derivative      'value': '=late#'
            rising  schmittTrigger  'value': '=speed#'
            beat    onChange        'value': '=rising#'
            count   counter         'on': '=beat#'
            held    hold            'value': '=count#', 'condition': '=rising#'
            last    history         'value': '=held#'
            """;

    private static final String STILL = """
            wave    sin           'x': 1.#1
            eased   ease          'progress': '=wave#'
            keyed   keyframes     'keys': [[0, 0, 'ease'], [0.4, 2, 'easeOut'], [1, 1]], 'at': '=eased#'
            turned  rotateAround  'x': [1, 2, 3], 'angle': '=keyed#'
            last    length        'x': '=turned#'
            """;

    @Param({"mixed", "memory", "still", "empty"})
    public String graph;

    private SignalRun run;
    private long step;

    @Setup
    public void compile() {
        List<String> lines = switch (graph) {
            case "mixed" -> MIXED.lines().toList();
            case "memory" -> MEMORY.lines().toList();
            case "still" -> STILL.lines().toList();
            default -> List.of();
        };
        List<String> nodes = new ArrayList<>();
        List<String> probes = new ArrayList<>();
        for (int copy = 0; !lines.isEmpty() && nodes.size() < NODES; copy++) {
            for (String line : lines) {
                Object[] parts = line.split(" +", 3);
                nodes.add(
                        "'%s#': {'type': '%s', 'inputs': {%s}}".formatted(parts).replace("#", "" + copy));
            }
            probes.add("last" + copy);
        }
        run = new SignalRun(
                EffectCompiler.compile(Rig.effect("'nodes': {" + String.join(", ", nodes) + "}"), probes),
                new InputLog());
    }

    @Benchmark
    public void step() {
        run.runTo(step++ / 60.0);
    }
}
