package io.embercast.graph.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.memory.Run;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransformsTest {
    private static final String ARM = """
            'base': {'type': 'group', 'inputs': {'position': [1, 0, 0], 'rotation': [0, 0, 90], 'scale': 2}},
            'hand': {'type': 'group', 'inputs': {'parent': '=base', 'position': [1, 0, 0], 'rotation': [0, 0, 90]}}""";

    private static void expect(Effect effect, String formula, double seconds, double... wanted) {
        float[] found = new Run(effect, formula).vectorAt(seconds);
        assertThat(IntStream.range(0, found.length).mapToDouble(i -> found[i]).toArray())
                .as(formula)
                .containsExactly(wanted, within(2e-3));
    }

    private static Effect armAnd(String inputs) {
        return Effects.nodes(ARM + ", 'it': {'type': 'group', 'inputs': {" + inputs + "}}");
    }

    @Test
    void aChildIsReadInBothSpaces() {
        Effect arm = Effects.nodes(ARM);
        expect(arm, "hand.worldPosition", 0, 1, 2, 0);
        expect(arm, "hand.position", 0, 1, 0, 0);
        expect(arm, "hand.right", 0, -1, 0, 0);
        expect(arm, "eulerAngles(hand.rotation)", 0, 0, 0, 90);
        expect(arm, "vec2(hand.worldScale.x, hand.scale.x)", 0, 2, 1);
        expect(arm, "transformPoint(inverse(hand.worldMatrix), vec3(-1, 2, 0))", 0, 1, 0, 0);
        expect(arm, "transformDirection(base.worldMatrix, vec3(3, 0, 0))", 0, 0, 3, 0);
    }

    @Test
    void aWorldPoseIsSetUnderAnyParent() {
        Effect pinned = armAnd(
                "'parent': '=base', 'worldPosition': '=hand.worldPosition + 1', 'worldRotation': 0, 'worldScale': 3");
        expect(pinned, "transformPoint(it.worldMatrix, vec3(1, 0, 0))", 0, 5, 3, 1);
        expect(pinned, "it.position", 0, 1.5, -0.5, 0.5);
        expect(pinned, "it.scale", 0, 1.5, 1.5, 1.5);
    }

    @Test
    void anObjectAimsAndMayReadItsOwnPosition() {
        expect(armAnd("'position': [0, 0, 1], 'lookAt': [3, 0, 5]"), "it.forward", 0, 0.6, 0, 0.8);
        expect(
                armAnd(
                        "'position': [1, 6, 3], 'worldRotation': '=quaternionLookAt(hand.worldPosition - it.worldPosition)'"),
                "it.forward",
                0,
                0,
                -0.8,
                -0.6);
        expect(
                Effects.nodes("'eye': {'type': 'camera', 'inputs': {'position': [3, 0, 4]}}"),
                "eye.forward",
                0,
                -0.6,
                0,
                -0.8);
        expect(
                armAnd("'matrix': '=rotateAroundPoint(hand.worldMatrix, vec3(1, 0, 0), vec3(0, 0, 90))'"),
                "it.worldPosition",
                0,
                -1,
                0,
                0);
    }

    @Test
    void velocitiesFollowTheLastStep() {
        Effect moving = armAnd(
                "'parent': '=base', 'position': '=vec3(3 * time, 0, 0)', 'rotation': '=vec3(90 * time, 0, 0)', 'scale': '=1 + time'");
        expect(moving, "it.velocity", 1, 0, 6, 0);
        expect(moving, "it.angularVelocity / 90", 1, 0, 1, 0);
        expect(moving, "it.scaleVelocity", 1, 2, 2, 2);
        expect(moving, "positionOf(it.previousWorldMatrix)", 1, 1, 5.9, 0);
        expect(armAnd("'position': '=vec3(antiderivative(2), 0, 0)'"), "expSmooth(it.velocity, 0.01)", 1, 2, 0, 0);
    }

    @Test
    void anObjectFeedsItselfOnlyThroughADelay() {
        assertThat(Effects.problems(armAnd("'position': '=it.worldPosition'"))
                        .get(0)
                        .message())
                .contains("it -> it");
        assertThat(Effects.problems(armAnd("'position': '=hand.worldPos'"))
                        .get(0)
                        .message())
                .contains("\"worldPosition\"?");
        expect(armAnd("'position': '=history(it.position, 1, vec3(0)) + vec3(1, 0, 0)'"), "it.position", 1, 61, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'position': [1, 2, 3], 'rotation': [10, 20, 30], 'scale': [1, 2, 3]; hand; false
            'parent': '=hand', 'position': [1, 2, 3]; ; false
            'position': '=vec3(time, 0, 1)'; hand; true
            'parent': '=hand', 'position': [1, 2, 3], 'lookAt': [0, 1, 0]; base; true
            'rotation': [0, 0, 45]; squashed; true
            """)
    void reparentingKeepsTheWorldPose(String inputs, String parent, boolean needsMatrix) {
        Effect before = armAnd(inputs + "}}, 'squashed': {'type': 'group', 'inputs': {'scale': [1, 3, 1]");
        Effect after = Editor.apply(before, List.of(new Edit.Reparent("it", parent, 2)));
        assertThat(new Run(after, "it.worldMatrix").vectorAt(2))
                .containsExactly(new Run(before, "it.worldMatrix").vectorAt(2), within(1e-4f));
        assertThat(after.nodes().get("it").inputs().containsKey("matrix")).isEqualTo(needsMatrix);
        assertThat(after.nodes().get("it").inputs().containsKey("parent")).isEqualTo(parent != null);
    }

    @Test
    void reparentingUnderItsOwnChildIsRefused() {
        assertThatThrownBy(() -> Editor.apply(Effects.nodes(ARM), List.of(new Edit.Reparent("base", "hand", 0))))
                .hasMessageContaining("base -> hand -> base");
    }
}
