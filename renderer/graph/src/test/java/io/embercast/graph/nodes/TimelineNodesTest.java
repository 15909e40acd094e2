package io.embercast.graph.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.memory.Run;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TimelineNodesTest {
    private static final String CUES =
            "'hit': {'type': 'cue', 'inputs': {'at': 2.1}}, 'open': {'type': 'cue', 'inputs': {'at': 0.1}}";

    private static Effect keyed(String keys) {
        return Effects.nodes(CUES + ", 'it': {'type': 'keyframes', 'inputs': {'keys': " + keys + "}}");
    }

    @Test
    void aCueFiresOnceInItsStepAndLastsFromTheOneBefore() {
        Effect effect = Effects.nodes(CUES);
        assertThat(new Run(effect, "merge(open, hit)").firings()).containsExactly(6, 126);
        assertThat(new Run(effect, "vec4(hit.duration, hit.progress, open.since, hit.passed)").vectorAt(0.6))
                .containsExactly(new float[] {2, 0.25f, 0.5f, 0}, within(1e-5f));
    }

    @Test
    void keysEaseAsCssDoes() {
        for (double t = 0.05; t < 1; t += 0.05) {
            double x = 3 * (1 - t) * (1 - t) * t * 0.25 + 3 * (1 - t) * t * t * 0.25 + t * t * t;
            double y = 3 * (1 - t) * (1 - t) * t * 0.1 + 3 * (1 - t) * t * t + t * t * t;
            assertThat(new Run(keyed("[[0, 5], [1, 0, 'ease'], [2, 1]]"), "it").at(1 + x))
                    .isCloseTo(y, within(1e-5));
        }
    }

    @Test
    void keysHoldFollowCuesAndCarryColours() {
        Run held = new Run(keyed("[[0.5, 1, 'hold'], [1, 2], ['=hit.time', 13]]"), "it");
        assertThat(DoubleStream.of(0, 0.99, 1, 1.1, 3).map(held::at).toArray())
                .containsExactly(new double[] {1, 1, 2, 3, 13}, within(1e-4));
        assertThat(new Run(keyed("[[0, '#ff0000'], [1, '#0000ff']]"), "it").vectorAt(0.25))
                .containsExactly(new float[] {0.75f, 0, 0.25f, 1}, within(1e-5f));
    }

    @Test
    void aWrongKeyIsNamed() {
        assertThat(Effects.problems(keyed("[[0, 1], [1, 2, 'easein']]")).get(0).message())
                .contains("key 2", "\"easeIn\"?");
        assertThat(Effects.problems(keyed("[[0, [1, 2]], [1, [1, 2, 3]]]"))
                        .get(0)
                        .message())
                .contains("key 1 is vec2");
        assertThat(Effects.problems(keyed("[[0, 1, [2, 0, 1, 1]]]")).get(0).message())
                .contains("each x from 0 to 1");
    }
}
