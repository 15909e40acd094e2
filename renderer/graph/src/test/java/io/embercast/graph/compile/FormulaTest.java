package io.embercast.graph.compile;

import static io.embercast.graph.Effects.evaluate;
import static io.embercast.graph.Effects.nodes;
import static io.embercast.graph.Effects.problems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
                    1 / 2; 0.5
                    1 + 2 * 3 - 4; 3
                    8 / 4 / 2; 1
                    2 - -3; 5
                    -7 % 3; 2
                    .5 + 1e1 + 2.f; 12.5
                    1 < 2 && 2 < 1 || !false; 1
                    false ? 1 : true ? 2 : 3; 2
                    vec3(1, 2, 3).zyx * 2; 6 4 2
                    vec4(vec2(1, 2), 3, 4).ba; 3 4
                    vec3(2); 2 2 2
                    vec2(vec4(1, 2, 3, 4)); 1 2
                    vec3(4, 5, 6)[1]; 5
                    vec2(1, 2) == vec2(1, 3); 0
                    mix(2, 4, 0.25); 2.5
                    step(0.5, vec2(0.4, 0.5)); 0 1
                    smoothstep(0, 2, 0.5); 0.15625
                    clamp(vec3(-1, 0.5, 2), 0, 1); 0 0.5 1
                    atan(1, -1); 2.3561945
                    atan(1); 0.7853982
                    pow(-2, 3); -8
                    round(vec3(-2.5, 0.49999997, 1.5)); -3 0 2
                    roundEven(2.5); 2
                    int(-2.7); -2
                    fract(-0.25); 0.75
                    cross(vec3(1, 0, 0), vec3(0, 1, 0)); 0 0 1
                    normalize(vec3(0)); 0 0 0
                    distance(vec2(0, 3), vec2(4, 0)); 5
                    reflect(vec2(1, -1), vec2(0, 1)); 1 1
                    refract(vec2(0.6, -0.8), vec2(0, 1), 0.5); 0.3 -0.9539392
                    tanh(0.5) + sinh(1) + acosh(2); 2.9542763
                    log2(1024); 10
                    sdfCircle(vec2(3, 4), vec2(0), 2); 3
                    "#ff8000"; 1 0.21586 0 1
                    hsv(1 / 3, 1, 1); 0 1 0
                    rotate(vec3(0, 1, 0), vec3(90, 90, 0)); 1 0 0
                    rotate(vec3(1, 0, 0), vec3(0, 90, 90)); 0 0 -1
                    rotate(vec3(0, 1, 0), vec3(90, 90, 90)); 0 1 0
                    rotate(vec3(1, 0, 0), vec4(0, 0, 1, 1)); 0 1 0
                    rotateAround(vec3(1, 2, 0), vec3(0, 5, 0), 90); 0 2 -1
                    transform(vec3(1, 2, 3), vec3(0, 0, 90), 2) * vec4(1, 0, 0, 1); 1 4 3 1
                    """)
    void computesWhatGlslWould(String formula, String expected) {
        String[] words = expected.split(" ", -1);
        float[] numbers = new float[words.length];
        for (int i = 0; i < words.length; i++) {
            numbers[i] = Float.parseFloat(words[i]);
        }
        assertThat(evaluate(formula)).containsExactly(numbers, within(1e-5f));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    =1 +; 5; expected a value, but found the end
                    =(1 + 2; 8; expected ")"
                    =1 2; 4; expected an operator
                    =2 ^ 3; 4; Use pow(x, y)
                    =1 + tiem; 6; Did you mean "time"?
                    =1 + particle.agee; 6; Did you mean "particle.age"?
                    =smoothStep(0, 1, 2); 2; Did you mean "smoothstep"?
                    =vec2(1) + vec3(1); 10; cannot combine vec2 with vec3
                    =cross(vec3(1), vec2(1)); 17; cross: expected vec3, but found vec2
                    =vec2(1).z; 10; not a swizzle of a vec2
                    =vec3(1, 2); 2; expected 3 components, but found 2
                    =sin(1, 2); 2; sin(x) takes 1 arguments
                    =1 ? 2 : 3; 2; expected bool, but found float
                    =gravity(); 2; not a function
                    =1e99; 2; too large
                    =#12345; 2; is not a colour
                    """)
    void aMistakeHasAPlaceAndACause(String formula, int column, String cause) {
        Problem problem = problems(nodes("'n': {'type': 'abs', 'inputs': {'x': '" + formula + "'}}"))
                .get(0);
        assertThat(problem)
                .extracting(Problem::node, Problem::input, Problem::column)
                .containsExactly("n", "x", column);
        assertThat(problem.message())
                .startsWith("Node \"n\", input \"x\", column " + column)
                .contains(cause);
    }

    @Test
    void deepFormulasAreComputedOrRefusedWithoutOverflow() {
        assertThat(evaluate("1" + "+1".repeat(9000))).containsExactly(9001);
        assertThatThrownBy(() -> evaluate("(".repeat(5000) + "1")).hasMessageContaining("nests more than");
    }

    @Test
    void curvesPassThroughTheirKeysAndNeverOvershoot() {
        Effect effect = nodes("""
                'line': {'type': 'curve', 'inputs': {'keys': [[0, 1], [0.5, 3], [1, 0]]}},
                'soft': {'type': 'curve', 'inputs': {'keys': {'keys': [[0, 0], [0.1, 0.9], [1, 1]], 'smooth': true}}}""");
        assertThat(
                        evaluate(
                                effect,
                                "vec4(sampleCurve(line, -1), sampleCurve(line, 0.25), sampleCurve(line, 0.75), sampleCurve(line, 2))"))
                .containsExactly(1, 2, 1.5f, 0);
        assertThat(evaluate(effect, "sampleCurve(soft, 0.1)")[0]).isCloseTo(0.9f, within(1e-6f));
        assertThat(IntStream.rangeClosed(0, 20)
                        .mapToObj(i -> evaluate(effect, "sampleCurve(soft, " + i / 20.0 + ")")[0]))
                .isSorted()
                .allMatch(value -> value <= 1.000001f);
    }

    @Property(tries = 1500, seed = "20261221")
    void anyTextIsComputedOrRefusedWithAProblem(@ForAll("soup") String formula) {
        try {
            assertThat(EffectCompiler.compile(Effects.contract("sparks"), List.of(formula))
                            .probes())
                    .hasSize(1);
        } catch (EffectException refused) {
            assertThat(refused.getMessage()).startsWith("Formula \"");
        }
    }

    @Provide
    Arbitrary<String> soup() {
        return Arbitraries.of(
                        "1",
                        "tint",
                        "sparks",
                        "fall",
                        "time",
                        "touch.tap",
                        "mat4(1)",
                        "vec2(1)",
                        "'a'",
                        "+",
                        "*",
                        "<",
                        "?",
                        ":",
                        "(",
                        ")",
                        ",",
                        ".",
                        ".x",
                        ".death",
                        "[",
                        "]",
                        "mix(",
                        "dot(",
                        "vec3(",
                        "curve(",
                        "texture(",
                        "!",
                        "`",
                        " ")
                .list()
                .ofMaxSize(6)
                .map(words -> String.join("", words));
    }
}
