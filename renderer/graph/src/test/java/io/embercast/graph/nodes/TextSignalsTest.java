package io.embercast.graph.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.Effects;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.memory.Run;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.JsonNodeFactory;

class TextSignalsTest {
    private static final Effect EFFECT = Effects.effect("""
            'parameters': {'name': {'type': 'text', 'value': '=Zoë'}, 'rank': {'type': 'text', 'value': '#100'},
                           'mood': {'type': 'choice', 'value': 'calm', 'options': ['calm', 'wild']}},
            'nodes': {}
            """);

    /** The styles give what Python's str.format gives, but for the zero, which here has no sign. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            concat('t=', time, ' ', time > 1, ' ', vec2(0.1, -2))       | t=1.5 true (0.1, -2)
            concat(16777216, ' ', 1e20, ' ', 1e-7, ' ', vec2(1 / 3, 0/0)) | 16777216 1e+20 1e-07 (0.3333333, NaN)
            format('{:.2f} {:05d} {:+.0%} {:,d}', pi, -42, 0.25, 1234567) | 3.14 -0042 +25% 1,234,567
            format('{1}{0}{{{0:*^5}}}', 'a', 7)                         | 7a{**a**}
            format('{:#x} {:08b} {:X} {:.2e} {:.3g}', 255, 5, 171, 12345, pi) | 0xff 00000101 AB 1.23e+04 3.14
            format('[{:>6.1f}] [{:4.2}] {:,.1f}', 2.26, 'abc', 1234.5)  | [   2.3] [ab  ] 1,234.5
            format('#{:.1f} {:d}', -0.01, true)                         | #0.0 1
            time > 1 ? name : 'nobody'                                  | =Zoë
            time > 1 ? rank : rank                                      | #100
            switch(mood, '?', 'wild', 'roar', 'calm', 'purr')           | purr
            switch(floor(time), 'go', 0, 'two', 1, 'one')               | one
            switch(toString(time), 'none', '1', 'whole')                | none
            substring('ét👍🏽!', 1, 2 * time - 0.5)                  | t👍🏽
            concat(textLength(concat('ab', time)), name == '=Zoë', name != name) | 5truefalse
            toString(counter(onChange(format('{:.0f}', 2 * time) == '1'))) | 2
            """)
    void givesItsText(String formula, String expected) {
        assertThat(new Run(EFFECT, formula).textAt(1.5)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            toString(particle.age)               | cannot follow what differs by particle
            screen.uv.x > 0.5 ? 'a' : 'b'        | cannot follow what differs by particle
            sin(toString(1))                     | expected a number or a vector, but found a text
            time > 1 ? 'a' : 2                   | cannot combine the text "a" with float
            format('{} {}', 1)                   | the value {1}
            format('{:q}', 1)                    | "q" is not a style
            format('a { b')                      | the brace at character 3
            format('{:d}', 'a')                  | is for a number
            format(toString(time))               | not change with time
            """)
    void refusesWhatHasNoMeaning(String formula, String message) {
        Effect effect = Effects.nodes("'n': {'type': 'concat'}");
        Effect edited = new Edit.SetInput("n", "a", JsonNodeFactory.instance.stringNode("=" + formula)).applyTo(effect);
        assertThatThrownBy(() -> EffectCompiler.compile(edited)).hasMessageContainingAll("\"n\"", message);
    }

    @Test
    void aConstantTextMakesAChoiceAndColoursStayColours() {
        assertThat(new Run(EFFECT, "ease(0.5, mood == 'calm' ? 'quad' : 'linear', 'in')").vectorAt(0))
                .containsExactly(0.25f);
        Effect effect = Effects.nodes("'n': {'type': 'select', 'inputs': {'whenTrue': '#000', 'whenFalse': '#f00'}}");
        assertThat(new Run(effect, "n").vectorAt(0)).containsExactly(1, 0, 0, 1);
    }

    @Test
    void aTextThatDoublesIsCutOffAndThenRefused() {
        IntFunction<Effect> doubled = times -> Effects.nodes(IntStream.range(0, times)
                        .mapToObj(i ->
                                "'n%d': {'type': 'concat', 'inputs': {'a': '=n%d', 'b': '=n%<d'}},".formatted(i, i + 1))
                        .collect(Collectors.joining())
                + "'n%d': {'type': 'concat', 'inputs': {'a': '%s'}}".formatted(times, "x".repeat(100)));
        assertThat(new Run(doubled.apply(8), "n0").textAt(0)).hasSize(TextExpr.MAX_LENGTH);
        assertThatThrownBy(() -> EffectCompiler.compile(doubled.apply(60))).hasMessageContaining("at most 2000 parts");
    }
}
