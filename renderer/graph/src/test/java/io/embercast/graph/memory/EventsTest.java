package io.embercast.graph.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            onChange(vec2(1, floor(time))); [60, 120, 180]
            onChange(time < 1 ? 0 : time < 1.01 ? 1 : 0 / 0); [60]
            onThreshold(fract(time), 0.5); [30, 90, 150]
            onThreshold(fract(time), 0.5, 'falling'); [60, 120, 180]
            onThreshold(time, -1, 'both'); []
            onThreshold(abs(time - 1) < 0.1 ? 0 / 0 : 1, 0.5, 'both'); []
            onInterval(0.7); [42, 84, 126, 168]
            onInterval(0); []
            onInterval(0.5, fract(time)); [30]
            once(); [0]
            onInterval(1) || onInterval(0.7); [42, 60, 84, 120, 126, 168, 180]
            onInterval(0.5) && !onInterval(1); [30, 90, 150]
            onInterval(0.5) ^^ onInterval(1); [30, 90, 150]
            (onInterval(2) ? 3 : 0) == 3; [120]
            onChange(counter(onInterval(2) || delayEvent(onInterval(2), 1 / 60))); [120, 121]
            onChange(counter(onChange(time) && time > 2.96)); [178, 179, 180]
            onChange(counter(onInterval(1) || time > 1.51)); [60, 91]
            once(onInterval(0.5), time >= 2.2); [30, 150]
            merge(onInterval(2), time >= 0.5); [30, 120]
            gate(onInterval(0.5), time > 2); [150, 180]
            delayEvent(onInterval(1), 0.25); [75, 135]
            onChange(toggle(onInterval(1))); [60, 120, 180]
            merge(counter(onInterval(0.25), time >= 1) == 3); [45, 105]
            merge(timeSince(time >= 1, 0) > 0.49); [90]
            merge(timeDriver(0.5, onInterval(1), 2) >= 1); []
            merge(timeDriver(0.3, time >= 1, 3) >= 1); [114]
            """)
    void firesInTheseSteps(String formula, String steps) {
        assertThat(Run.of(formula).firings()).hasToString(steps);
    }

    @Test
    void severalThresholds() {
        String node = "'n': {'type': 'onThresholds', 'inputs': {'value': '=time', 'thresholds': [2, 0.5, 9]}}";
        assertThat(Run.of(node, "n").firings()).containsExactly(30, 120);
    }

    @Test
    void anEventCanSetOffItsOwnEcho() {
        String node = "'n': {'type': 'merge', 'inputs': {'a': '=once()', 'b': '=delayEvent(n, 1.25)'}}";
        assertThat(Run.of(node, "n").firings()).containsExactly(0, 75, 150);
    }

    @Test
    void anIntervalKeepsItsBeat() {
        Run beats = Run.of("counter(onInterval(0.1))");
        for (int beat = 1; beat <= 6000; beat++) {
            assertThat(beats.at((6 * beat - 1) / 60.0)).isEqualTo(beat - 1);
            assertThat(beats.at(beat / 10.0)).isEqualTo(beat);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'duration': 2; min(time / 2, 1)
            'duration': 0; time > 0
            'loops': 0; fract(time)
            'loops': 2, 'mirror': true; max(1 - abs(time - 1), 0)
            'start': '=time >= 1'; saturate(time - 1)
            'stop': '=time >= 0.5', 'resume': '=time >= 2'; min(time, 0.5) + clamp(time - 2, 0, 0.5)
            'reverse': '=onInterval(1.25)'; time < 2.5 ? saturate(min(time, 2.25 - time)) : time - 2.5
            'reset': '=time >= 0.5'; time < 0.5 ? time : 0
            """)
    void aTimeDriverFollowsItsEventsAtAndBetweenSteps(String inputs, String closedForm) {
        Run driver = Run.of("'n': {'type': 'timeDriver', 'inputs': {" + inputs + "}}", "n");
        Run expected = Run.of(closedForm);
        for (int half = 0; half <= 360; half++) {
            assertThat(driver.at(half / 120.0))
                    .as("at %d / 120", half)
                    .isCloseTo(expected.at(half / 120.0), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "linear, 0.5",
        "sine, 0.292893",
        "quad, 0.25",
        "cubic, 0.125",
        "quart, 0.0625",
        "quint, 0.03125",
        "expo, 0.03125",
        "circ, 0.133975",
        "back, -0.087698",
        "elastic, -0.015625",
        "bounce, 0.234375"
    })
    void anEasingHasPennersValueHalfWay(String curve, float half) {
        String all = "vec4(ease(%2$s, '%1$s', 'in'), ease(%2$s, '%1$s', 'out'), ease(%2$s / 2, '%1$s'),"
                + " ease(1 - %2$s / 2, '%1$s'))";
        assertThat(Effects.evaluate(all.formatted(curve, 0.5)))
                .containsExactly(new float[] {half, 1 - half, half / 2, 1 - half / 2}, within(1e-5f));
        assertThat(Effects.evaluate(all.formatted(curve, 0))).containsExactly(0, 0, 0, 1);
        assertThat(Effects.evaluate(all.formatted(curve, 1))).containsExactly(1, 1, 0.5f, 0.5f);
    }

    @Test
    void keyframesRepeat() {
        Run keys = Run.of(
                "'n': {'type': 'keyframes', 'inputs': {'keys': [[1, 0], [2, 10], [3, 4]], 'loops': 2, 'mirror': true}}",
                "n");
        assertThat(DoubleStream.of(0, 1.5, 2.5, 3.5, 4.5, 9).map(keys::at).toArray())
                .containsExactly(new double[] {0, 5, 7, 7, 5, 0}, within(1e-5));
    }
}
