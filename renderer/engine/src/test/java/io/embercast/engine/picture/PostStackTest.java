package io.embercast.engine.picture;

import static io.embercast.engine.picture.Stacks.card;
import static io.embercast.engine.picture.Stacks.over;
import static io.embercast.engine.picture.Stacks.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.plan.PostPlan;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How post effects are ordered, fused, switched and fed back. */
class PostStackTest {
    private static final String DOUBLE = "postPass 'color': '=screen.color.rgb * 2'";
    private static final String PLUS_ONE = "postPass 'color': '=screen.color.rgb + 1'";

    private static PostPlan planOf(String nodes) {
        return EffectCompiler.compile(Rig.effect("'nodes': {" + nodes + "}"))
                .scene()
                .post();
    }

    @Test
    void effectsRunInOrderAndMayReadAnyEarlierOne() {
        String both = "postPass 'color': '=vec3(postColor(p0).r, screen.color.g, sceneColor().b)'";
        assertThat(picture(over("3", DOUBLE, PLUS_ONE, both), 0, 4).center()).containsExactly(6, 7, 3);
        assertThatThrownBy(() -> planOf(over("3", "postPass 'color': '=postColor(p1)'", DOUBLE)))
                .hasMessageContaining("\"p1\" does not come before it");
    }

    @Test
    void neighboursThatReadOnlyTheirOwnPixelStoreNothing() {
        assertThat(planOf(over("1", "colorGrade", DOUBLE, "blackAndWhite", "vignette"))
                        .passes())
                .isEmpty();
        assertThat(planOf(over("1", "bloom", "colorGrade", "vignette")).passes())
                .hasSize(1);
        assertThat(planOf(over("1", "colorGrade", "vignette", "postPass 'color': '=postColor(p1, 1 - screen.uv)'"))
                        .passes())
                .hasSize(1);
    }

    @Test
    void aPassHasItsOwnResolution() {
        assertThat(picture(over("0", "postPass 'color': '=vec3(screen.size, 0)', 'scale': 0.25"), 0, 32)
                        .center())
                .containsExactly(8, 8, 0);
    }

    @Test
    void switchingAndDraggingCompileNothing() {
        try (Rig rig = Rig.of(over("float(screen.uv.x > 0.5)", "blur 'radius': 0.1, 'enabled': true"))) {
            assertThat(rig.linear(0, 32, 32).rgb(14, 16)[0]).isBetween(0.2, 0.5);
            var compiled = Set.copyOf(Rig.gl().programs().sources());
            rig.edit("{'setInput': {'node': 'p0', 'input': 'radius', 'value': 0.2}},"
                    + "{'setInput': {'node': 'p0', 'input': 'enabled', 'value': false}}");
            assertThat(rig.linear(0, 32, 32).rgb(14, 16)[0]).isZero();
            assertThat(compiled).containsAll(Rig.gl().programs().sources());
        }
    }

    @Test
    void feedbackRunsOnTheStepWhateverIsShown() {
        String trail = "postPass 'color': '=lastFrame(p0, screen.uv, 8, 8).rgb * 0.5 + screen.color.rgb'";
        try (Rig rig = Rig.of(over("1", trail))) {
            assertThat(rig.linear(3 / 60.0, 5, 5).center()[0]).isEqualTo(1 + 0.5 + 0.25 + 0.125);
            assertThat(rig.linear(0, 16, 9).center()[0]).isEqualTo(1);
        }
        try (Rig rig = Rig.of(over("1", trail.replace("0.5", "1")))) {
            assertThat(rig.linear(5, 5, 5).center()[0]).isEqualTo(301);
            assertThat(rig.linear(3.5, 5, 5).center()[0])
                    .as("from a checkpoint")
                    .isEqualTo(211);
        }
    }

    static Stream<String> effects() {
        return Catalogue.standard().all().stream()
                .filter(it -> it.kind() == Kind.POST)
                .map(NodeType::name);
    }

    /** Magenta has no green, so a pixel that is far from grey has had some of it, or of the NaN. */
    @ParameterizedTest
    @MethodSource("effects")
    void oneNanPixelDoesNotSpread(String effect, @TempDir Path folder) throws Exception {
        String background = "distance(screen.uv * screen.size, vec2(6.5)) < 0.5 ? sqrt(-screen.uv.x) : 0.6";
        Rig.Pixels picture = picture(over(background, effect) + card("a", "time, 0, 0"), 0.1, 48);
        assertThat(IntStream.range(0, 48 * 48).mapToObj(i -> picture.rgb(i % 48, i / 48)))
                .allMatch(it -> Double.isFinite(it[0] + it[1] + it[2]))
                .filteredOn(it -> it[2] > 0.9 && it[1] < 0.1)
                .hasSizeLessThanOrEqualTo(1);
        Glslang.validateNew(Rig.gl().programs().sources(), folder);
    }
}
