package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.Rig;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static Effect sky(String background) {
        return EffectJson.read(JsonText.parse(
                "{\"format\": 1, \"nodes\": {\"main\": {\"type\": \"scene\", \"inputs\": {\"background\": " + background
                        + "}}}}"));
    }

    @Test
    void numbersAndColoursAreNoChangeOfStructure() {
        assertThat(Structure.differs(sky("[1, 0.5, -2e-3]"), sky("[0.25, 3, 7]")))
                .isFalse();
        assertThat(Structure.differs(sky("\"#ff8030\""), sky("\"#12ab56\""))).isFalse();
        assertThat(Structure.differs(sky("\"=sin(time * 2)\""), sky("\"=sin(time * .5)\"")))
                .isFalse();
        assertThat(Structure.differs(sky("\"=sin(time * 2)\""), sky("\"=cos(time * 2)\"")))
                .isTrue();
        assertThat(Structure.differs(sky("\"=vec3(1)\""), sky("\"=vec4(1)\""))).isTrue();
    }

    @Test
    void aChoiceOrAnotherTypeIsOneButAParametersNumberIsNot() {
        Function<String, Effect> with =
                parameter -> Rig.effect("'nodes': {}, 'parameters': {'p': {" + parameter + "}}");
        String choice = "'type': 'choice', 'options': ['add', 'normal'], 'value': ";
        assertThat(Structure.differs(with.apply(choice + "'add'"), with.apply(choice + "'normal'")))
                .isTrue();
        Effect number = with.apply("'type': 'float', 'value': 1");
        assertThat(Structure.differs(number, with.apply("'type': 'color', 'value': 1")))
                .isTrue();
        assertThat(Structure.differs(number, with.apply("'type': 'float', 'value': 2")))
                .isFalse();
    }
}
