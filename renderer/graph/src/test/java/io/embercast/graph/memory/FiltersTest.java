package io.embercast.graph.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.embercast.graph.Effects;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.input.InputLog;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
    /** A jump from 0 to 1 that is midway between the steps at 0 and 1/60 s, {@code t} seconds ago. */
    private static final String T = "(time - 1 / 120)";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            expSmooth(time, 0.5); time - 0.5 * (1 - exp(-time / 0.5)); 1e-5
            expSmooth(time, 20); time - 20 * (1 - exp(-time / 20)); 1e-5
            expSmooth(time > 0, 0.3); 1 - exp(-@ / 0.3); 2e-4
            expSmooth(vec2(7, time), 0); vec2(7, time); 1e-5
            expSmooth(time, -1); time; 1e-5
            springSmooth(time > 0, 1, 0); 1 - cos(2 * pi * @); 2e-3
            springSmooth(time > 0, 5 / (2 * pi), 0.6); 1 - exp(-3 * @) * (cos(4 * @) + 0.75 * sin(4 * @)); 2e-3
            springSmooth(time > 0, 5 / (2 * pi), 1); 1 - exp(-5 * @) * (1 + 5 * @); 2e-3
            springSmooth(time > 0, 4 / (2 * pi), 1.25); 1 - (4 * exp(-2 * @) - exp(-8 * @)) / 3; 2e-3
            springSmooth(time > 0, 1e9, 1); 1; 1e-5
            derivative(time * time); 2 * @; 1e-4
            antiderivative(vec2(2, time)); vec2(2 * time, time * time / 2); 1e-6
            antiderivative(cos(time), 3); 3 + sin(time); 1e-4
            antiderivative(1, 0, 'wrap', -0.305, 0.705); mod(time + 0.305, 1.01) - 0.305; 1e-5
            antiderivative(time < 1.01 ? 2 : -1, 0, 'clamp'); clamp(min(2 * time, 2 + 1 / 60 - time), 0, 1); 1e-5
            antiderivative(1, 0, 'none', 0, 1, time >= 1); time - (time >= 1); 1e-5
            derivative(antiderivative(3)); 3; 1e-4
            delay(time + 5, 0.5); max(time - 0.5, 0) + 5; 1e-6
            delay(vec2(time), 0.5, -1); vec2(time < 0.5 ? -1 : time - 0.5); 1e-6
            delay(time, 0); time; 0
            history(time, 3); time - 0.05; 1e-6
            pin(time + 2); 2; 0
            pin(time, onInterval(1)); floor(time); 0
            hold(time, time > 1 && time < 2); time > 1 && time < 2 ? 1 : time; 0
            schmittTrigger(1.5 - abs(time - 1.5), 0.205, 1.005); time > 1.005 && time < 2.795; 0
            eulerAngles(expSmoothRotation(vec3(0, 0, time > 0 ? 200 : 0), 0.5)).z; -160 * (1 - exp(-2 * time)); 0.01
            """)
    void matchesItsClosedForm(String formula, String closedForm, float tolerance) {
        Run filter = Run.of(formula);
        Run expected = Run.of(closedForm.replace("@", T));
        for (int step = 3; step <= 180; step++) {
            assertThat(filter.vectorAt(step / 60.0))
                    .as("step %d", step)
                    .containsExactly(expected.vectorAt(step / 60.0), within(tolerance));
        }
    }

    @Test
    void aSumDoesNotDriftInAnHour() {
        assertThat(Run.of("antiderivative(1)").at(3600)).isCloseTo(3600, within(1e-3));
    }

    @Test
    void stepsLeaveNoGarbage() {
        SignalRun run = new SignalRun(
                EffectCompiler.compile(
                        Effects.nodes(""),
                        List.of("delay(springSmooth(expSmooth(time))) + counter(onInterval(0.1)) + touch.pinch")),
                new InputLog());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        int steps = 100_000;
        for (int step = 0; step < steps; step++) {
            run.runTo(step / 60.0);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(steps);
    }

    @Test
    void aFrameBetweenStepsIsCarriedOn() {
        assertThat(Run.of("antiderivative(2)").at(1.01)).isCloseTo(2.02, within(1e-5));
        assertThat(Run.of("expSmooth(time > 0, 1)").at(1.01)).isCloseTo(1 - Math.exp(1 / 120.0 - 1.01), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "expSmooth(@, 0.1)",
                "springSmooth(@, 3, 1)",
                "delay(@, 0.2)",
                "derivative(@ * time)",
                "hold(@)",
                "antiderivative(@, 0, 'clamp', 0, 2)",
                "expSmooth(2, @ / 20)"
            })
    void whatIsNotFinitePassesWithoutHarm(String formula) {
        for (String bad : List.of("0 / 0", "1 / 0")) {
            Run run = Run.of(formula.replace("@", "(time < 0.1 || abs(time - 1) < 0.2 ? " + bad + " : 2)"));
            for (int step = 0; step < 240; step++) {
                assertThat(run.at(step / 60.0)).as("%s in step %d", bad, step).isFinite();
            }
            assertThat(run.at(4)).isCloseTo(2, within(1e-3));
        }
    }

    @Test
    void aLoopRunsThroughADelay() {
        String sum = "'sum': {'type': 'add', 'inputs': {'a': '=last', 'b': 1}}";
        String last = "'last': {'type': 'history', 'inputs': {'value': '=sum'}}";
        assertThat(Run.of(sum + ", " + last, "sum").at(1)).isEqualTo(61);
        assertThat(Run.of(last + ", " + sum, "sum").at(1)).isEqualTo(61);
        assertThat(Run.of("'v': {'type': 'add', 'inputs': {'a': '=delay(v, 0.5, vec2(0, 5))', 'b': 1}}", "v")
                        .vectorAt(1))
                .containsExactly(3, 8);
    }

    @Test
    void aLoopOfTwoDelaysDoesNotDependOnTheirOrder() {
        String a = "'a': {'type': 'history', 'inputs': {'value': '=b + 1'}}";
        String b = "'b': {'type': 'history', 'inputs': {'value': '=a + 10'}}";
        for (String nodes : List.of(a + ", " + b, b + ", " + a)) {
            assertThat(Run.of(nodes, "vec2(a, b)").vectorAt(3 / 60.0)).containsExactly(12, 21);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            expSmooth(n); in the cycle n -> n
            delay(n) + n; in the cycle n -> n
            delay(n) + vec3(1); Set initial
            expSmooth(particle.age); particle.age has no value here, in the input of a signal with memory
            delay(screen.uv); screen.uv has no value here, in the input of a signal with memory
            expSmooth(texture(picture, vec2(0))); cannot read an asset
            delay(time, 1e9); a delay lasts from 0 to 36000 steps (600 seconds)
            delay(time, 0 / 0); a delay lasts from 0
            delay(time, time); not change with time
            delay(mat4(1), 600) * delay(mat4(time), 600) * vec4(1); The delays hold
            counter(s.death); only emitBurst can take it
            """)
    void refusesClearly(String formula, String message) {
        Effect effect = Effects.effect("'assets': {'picture': 'a.png'}, 'nodes': {'s': {'type': 'particleSystem'},"
                + " 'n': {'type': 'abs', 'inputs': {'x': '=" + formula + "'}}}");
        assertThat(Effects.problems(effect).get(0).message()).contains(message);
    }

    @Test
    void eachUseOfASubgraphHasItsOwnState() {
        Effect effect = Effects.effect("""
                'subgraphs': {'sum': {'inputs': {'x': {'type': 'float', 'value': 0}}, 'nodes': {},
                                      'output': '=antiderivative(x)'}},
                'nodes': {'a': {'type': 'sum', 'inputs': {'x': 1}}, 'b': {'type': 'sum', 'inputs': {'x': 2}},
                          's': {'type': 'particleSystem', 'inputs': {'position': '=sum(time)'}}}""");
        assertThat(new Run(effect, "vec4(a, b, sum(3), sum(4))").vectorAt(1))
                .containsExactly(new float[] {1, 2, 3, 4}, within(1e-5f));
    }

    @Test
    void stateOutlastsRenamesAndEdits() {
        String nodes = "'%s': {'type': 'abs', 'inputs': {'x': '=%s antiderivative(%s) + delay(time, %s)'}}";
        Run first = Run.of(nodes.formatted("a", "", 1, 0.5), "a");
        first.at(2);
        assertThat(Run.of(nodes.formatted("b", "", 1, 0.5), "b").after(first).at(2.25))
                .isCloseTo(2.25 + 1.75, within(1e-5));
        assertThat(Run.of(nodes.formatted("a", "0 * antiderivative(9) +", 1, 0.5), "a")
                        .after(first)
                        .at(2.25))
                .isCloseTo(2.25 + 1.75, within(1e-5));
        assertThat(Run.of(nodes.formatted("a", "", 0, 0.25), "a").after(first).at(2.1))
                .isCloseTo(2 + 1 / 120.0 + 1.85, within(1e-5));
        assertThat(Run.of(nodes.formatted("a", "", 1, 1), "a").after(first).at(2.1))
                .isCloseTo(2.1 + 1.5, within(1e-5));
    }
}
