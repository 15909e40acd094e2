package io.embercast.graph.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.memory.Run;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensesTest {
    private static final String PHONE =
            "{'at': 0, 'screen': {'width': 400, 'height': 800, 'insets': [80, 0, 40, 0], 'turnedInsets': [0, 80, 20, 80]}}";

    private static Run run(String nodes, String formula, String steps) {
        return new Run(Effects.nodes(nodes), formula, "[" + PHONE + ", " + steps + "]");
    }

    private static void expect(String nodes, String formula, String steps, float... wanted) {
        assertThat(run(nodes, formula, steps).vectorAt(2)).as(formula).containsExactly(wanted, within(1e-3f));
    }

    private static Step step(String json) {
        return StepJson.read(Effects.json(json), "Step");
    }

    @Test
    void eachGestureFiresItsOwnEvents() {
        String steps = """
                {'at': 0.1, 'tap': [0.2, 0.2]}, {'at': 0.2, 'tap': [0.8, 0.8]}, {'at': 1, 'doubleTap': [0.5, 0.5]},
                {'at': 1.5, 'longPress': [0.5, 0.5]}, {'at': 2.2, 'pan': {'from': [0, 0], 'to': [0.5, 0], 'duration': 0.7}}""";
        assertThat(run("", "touch.tap", steps).firings()).containsExactly(6, 12, 60, 69);
        assertThat(run("", "touch.doubleTap", steps).firings()).containsExactly(69);
        assertThat(run("", "touch.longPress", steps).firings()).containsExactly(120);
        assertThat(run("", "touch.release", steps).firings()).containsExactly(6, 12, 60, 69, 126, 174);
    }

    @Test
    void pansPinchesAndTwistsAddUp() {
        String pan = "{'at': %s, 'pan': {'from': [0.1, 0.5], 'to': [0.4, 0.4]}}";
        expect(
                "",
                "vec4(touch.pan, touch.position)",
                pan.formatted(0) + ", " + pan.formatted(1),
                0.6f,
                -0.2f,
                0.4f,
                0.4f);
        expect(
                "",
                "vec4(touch.pinch, touch.rotation, touch.pan)",
                "{'at': 0, 'pinch': {'scale': 2.5}}, {'at': 1, 'twist': {'degrees': 270}}",
                2.5f,
                270,
                0,
                0);
        expect(
                "",
                "vec4(touchPosition(1), touch.count, touch.down)",
                "{'at': 1, 'touches': [[0, 0], [0.3, 0.7]]}",
                0.3f,
                0.7f,
                2,
                1);
    }

    @Test
    void whatFollowsAFingerHasItsVelocity() {
        expect(
                "'it': {'type': 'group', 'inputs': {'position': '=vec3(touch.position, 0)'}}",
                "it.velocity",
                "{'at': 1.5, 'pan': {'from': [0, 0], 'to': [0.5, 1], 'duration': 1}}",
                0.5f,
                1,
                0);
    }

    @Test
    void aTouchIsARayThroughTheCameraInUse() {
        String camera = "'eye': {'type': 'camera', 'inputs': {'position': [4, 0, 0], 'fieldOfView': 90}}";
        expect(camera, "touch.worldPosition", "{'at': 1, 'tap': [1, 1]}", 0, 4, -2);
        expect(camera, "touch.worldPosition", "{'at': 1, 'rotate': 'landscape', 'tap': [1, 1]}", 0, 4, -8);
        expect(camera, "touchOnPlane(vec3(0, -1, 0))", "{'at': 1, 'tap': [0.5, 0]}", 3, -1, 0);
        expect(
                camera,
                "touch.rayOrigin",
                "{'at': 1, 'tap': [0, 1], 'camera': {'position': [0, 0, 9], 'lookAt': [0, 0, 0], 'height': 4}}",
                -1,
                2,
                9);
        assertThat(Effects.problems(Effects.nodes(
                                "'eye': {'type': 'camera', 'inputs': {'fieldOfView': '=touch.rayOrigin.x'}}"))
                        .get(0)
                        .code())
                .isEqualTo("cycle");
    }

    @Test
    void theScreenTurnsAndGravityFollowsATilt() {
        expect("", "device.safeArea", "{'at': 3, 'rotate': 'landscape'}", 0, 0.05f, 1, 0.9f);
        expect("", "device.safeArea", "{'at': 1, 'rotate': 'landscape'}", 0.1f, 0.05f, 0.9f, 1);
        expect("", "device.gravity", "{'at': 1, 'tilt': [-90, 0, 0]}", 0, 0, -9.81f);
        expect("", "device.gravity / 9.81", "{'at': 1, 'tilt': [0, 0, 30]}", -0.5f, -0.866f, 0);
    }

    @Test
    void aHostFiresAndFeedsByName() {
        String nodes =
                "'cast': {'type': 'externalEvent'}, 'mouth': {'type': 'externalSignal', 'inputs': {'initial': [7, 8]}}";
        assertThat(run(nodes, "cast", "{'at': 1, 'fire': 'cast'}, {'at': 2, 'fire': 'other'}")
                        .firings())
                .containsExactly(60);
        expect(nodes, "mouth", "{'at': 3, 'signals': {'mouth': [1, 2]}}", 7, 8);
        expect(nodes, "mouth", "{'at': 1, 'signals': {'mouth': [1, 2]}}", 1, 2);
        assertThat(EffectCompiler.externalsOf(Effects.nodes(nodes)))
                .isEqualTo(new Externals(Set.of("cast"), Set.of("mouth")));
    }

    @Test
    void aTakeFollowsARename() {
        Effect effect = Effects.effect("""
                'parameters': {'rate': {'type': 'float', 'value': 1}}, 'nodes': {'cast': {'type': 'externalEvent'}},
                'takes': {'one': {'steps': [{'at': 1, 'fire': 'cast', 'set': {'rate': 2}}]}}""");
        Effect renamed = Editor.apply(effect, List.of(new Edit.Rename("cast", "go"), new Edit.Rename("rate", "pace")));
        assertThat(Take.of(renamed, "one").steps().get(0).json())
                .isEqualTo("{\"at\":1.0,\"set\":{\"pace\":2},\"fire\":[\"go\"]}");
    }

    @Test
    void theLogLosesItsFutureAndKeepsOneReadingAStep() {
        InputLog log = new InputLog();
        Stream.of(
                        "{'at': 5, 'tap': [0, 0]}",
                        "{'at': 1, 'tilt': [1, 0, 0]}",
                        "{'at': 1, 'touches': [[0, 0]]}",
                        "{'at': 1, 'tilt': [2, 0, 0]}",
                        "{'at': 1, 'touches': []}",
                        "{'at': 1, 'touches': [[1, 1]]}")
                .map(SensesTest::step)
                .forEach(log::add);
        assertThat(StepJson.write(log.steps()).replace("\"at\":1.0,", "").replace("\"", ""))
                .isEqualTo("[{touches:[[0,0]]},{tilt:[2,0,0]},{touches:[]},{touches:[[1,1]]}]");
    }

    @Test
    void aMoveInTheStepOfAPressDoesNotMoveThePress() {
        InputLog log = new InputLog();
        Stream.of(0.1, 0.2, 0.3).forEach(x -> log.add(step("{'at': 1, 'touches': [[" + x + ", 0]]}")));
        assertThat(StepJson.write(log.steps())).contains("0.1", "0.3").doesNotContain("0.2");
    }

    @Test
    void aFullLogKeepsTheScreen() {
        InputLog log = new InputLog(List.of(step(PHONE)));
        for (int i = 1; i <= InputLog.MAX_STEPS; i++) {
            log.add(step("{'at': " + i + ", 'acceleration': [0, 0, 1]}"));
        }
        assertThat(log.steps()).hasSizeLessThan(InputLog.MAX_STEPS);
        assertThat(log.screenAt(0).height()).isEqualTo(800);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'at': 1, 'tap': [200, 300]}; each from 0 to 1
            {'at': -1}; "at" must be a number from 0 to 86400
            {'tap': [0, 0]}; "at" is missing
            {'at': 1, 'pinch': {'scal': 2}}; Step, pinch: there is no field "scal". Did you mean "scale"?
            {'at': 1, 'tilt': [0, 0, 0, 0]}; is no rotation
            {'at': 1, 'signals': {'mouth': 'open'}}; Step, signals: "mouth" must be a list of 1 to 4 numbers
            """)
    void aWrongStepNamesItsCause(String json, String cause) {
        assertThatThrownBy(() -> step(json)).hasMessageContaining(cause);
    }

    @Test
    void aTakeEndsOnAWholeMillisecondButNotBeforeItsLastStep() {
        InputLog log = new InputLog(StepJson.readAll(Effects.json("[{'at': 1.0166, 'tilt': [0, 0, 0]}]"), "Test"));
        assertThat(Take.cut(log, 2.718281828).durationSeconds()).isEqualTo(2.718);
        assertThat(Take.cut(log, 1.001).durationSeconds()).isEqualTo(1.001);
        assertThat(Take.cut(log, 1.01666).durationSeconds()).isEqualTo(1.0166);
    }
}
