package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import org.junit.jupiter.api.Test;

class UnderstudyTest {
    private static Effect sky(String background) {
        return EffectJson.read(JsonText.parse(
                "{\"format\": 1, \"nodes\": {\"main\": {\"type\": \"scene\", \"inputs\": {\"background\": " + background
                        + "}}}}"));
    }

    @Test
    void numbersAndColoursAreNoChangeOfShape() {
        assertThat(Understudy.differInShape(sky("[1, 0.5, -2e-3]"), sky("[0.25, 3, 7]")))
                .isFalse();
        assertThat(Understudy.differInShape(sky("\"#ff8030\""), sky("\"#12ab56\"")))
                .isFalse();
        assertThat(Understudy.differInShape(sky("\"=sin(time * 2)\""), sky("\"=sin(time * .5)\"")))
                .isFalse();
        assertThat(Understudy.differInShape(sky("\"=sin(time * 2)\""), sky("\"=cos(time * 2)\"")))
                .isTrue();
        assertThat(Understudy.differInShape(sky("\"=vec3(1)\""), sky("\"=vec4(1)\"")))
                .isTrue();
    }
}
