package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.problems.EffectException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A parameter that is turned inside a plan must give just what planning again would. */
class TuningTest {
    private static final String EFFECT = """
            'parameters': {
              'tint': {'type': 'color', 'value': '#ff8030'}, 'rate': {'type': 'float', 'value': 200},
              'wind': {'type': 'vec3', 'value': [1, 0, 0]}, 'eye': {'type': 'float', 'value': 4},
              'thick': {'type': 'float', 'value': 2}, 'sun': {'type': 'float', 'value': 1},
              'shown': {'type': 'bool', 'value': true}, 'room': {'type': 'int', 'value': 500},
              'lag': {'type': 'float', 'value': 0.1}, 'copies': {'type': 'int', 'value': 2},
              'sky': {'type': 'float', 'value': 0.2}},
            'nodes': {
              'main': {'type': 'scene', 'inputs': {'background': '=vec3(sky * 0.5 + 0.01 * time)'}},
              'view': {'type': 'camera', 'inputs': {'position': '=vec3(1, 1, eye)'}},
              'light': {'type': 'directionalLight', 'inputs': {'direction': '=vec3(sun, -1, -1)'}},
              'fog': {'type': 'volume', 'inputs': {'source': '=fogSphere(0.6, 0.3, 8)', 'density': '=thick'}},
              'box': {'type': 'mesh', 'inputs': {'source': '=boxMesh(0.4)', 'visible': '=shown', 'instances': '=copies',
                'instanceTransform': '=transform(vec3(surface.instance - 1, 1, 0))'}},
              's': {'type': 'particleSystem',
                'inputs': {'capacity': '=room', 'emit': ['=flow'], 'update': ['=fall'], 'output': ['=dots']}},
              'flow': {'type': 'emitContinuous', 'inputs': {'rate': '=rate * 2'}},
              'fall': {'type': 'gravity', 'inputs': {'acceleration': '=wind * 20 + expSmooth(time * 30, lag)'}},
              'dots': {'type': 'outputQuad', 'inputs': {'color': '=tint', 'blend': 'add'}}}""";

    private static Effect with(Effect effect, String name, String value) {
        return new Edit.SetParameter(name, Rig.json(value)).applyTo(effect);
    }

    private static ByteBuffer picture(Rig rig) {
        return rig.srgb(0.3, 48, 32).rgba();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tint | '#3080ff'
            rate | 10
            wind | [0, 2, 0]
            eye | 7
            thick | 9
            sun | -2
            shown | false
            sky | 0.9
            """)
    void aTurnGivesThePictureOfANewPlan(String name, String value) {
        Effect before = Rig.effect(EFFECT);
        Effect after = with(before, name, value);
        try (Rig turned = new Rig(before, AssetFiles.NONE);
                Rig fresh = new Rig(after, AssetFiles.NONE)) {
            ByteBuffer old = picture(turned);
            assertThat(turned.playback().tune(before, after)).isTrue();
            assertThat(picture(turned)).isNotEqualTo(old).isEqualTo(picture(fresh));
            assertThat(turned.playback().tune(after, before)).isTrue();
            assertThat(picture(turned)).isEqualTo(old);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            room | 3
            lag | 2
            copies | 3
            tint | 0.5
            """)
    void aValueThatDecidedMoreThanNumbersIsNotTurned(String name, String value) {
        Effect before = Rig.effect(EFFECT);
        try (Rig rig = new Rig(before, AssetFiles.NONE)) {
            ByteBuffer old = picture(rig);
            Effect after = with(with(before, "sky", "0.9"), name, value);
            assertThat(rig.playback().tune(before, after)).isFalse();
            assertThat(picture(rig)).isEqualTo(old);
        }
    }

    @Test
    void anEditorThatTurnsKnobsStillRefusesWhatIsWrong() {
        Editor editor = new Editor();
        Effect effect = editor.edit(Rig.effect(EFFECT), List.of(new Edit.SetParameter("rate", Rig.json("5"))));
        Effect turned = editor.edit(effect, List.of(new Edit.SetParameter("rate", Rig.json("6"))));
        assertThat(turned.parameters().get("rate").value().intValue()).isEqualTo(6);
        Map.of("rate", "'fast'", "room", "-4", "wind", "[1, 2]")
                .forEach((name, value) -> assertThatThrownBy(
                                () -> editor.edit(turned, List.of(new Edit.SetParameter(name, Rig.json(value)))))
                        .isInstanceOf(EffectException.class));
    }
}
