package io.embercast.graph.edits;

import static io.embercast.graph.Effects.evaluate;
import static io.embercast.graph.Effects.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.MergePatch;
import io.embercast.graph.problems.EffectException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditorTest {
    private static final Effect SPARKS = Effects.contract("sparks");

    private static Effect edit(Effect effect, String edits) {
        return Editor.apply(effect, EditJson.read(json("[" + edits + "]")));
    }

    @Test
    void aBatchIsCheckedAsAWhole() {
        String wire = "{'insertItem': {'node': 'sparks', 'input': 'update', 'item': '=air', 'before': '=fall'}}";
        assertThatThrownBy(() -> edit(SPARKS, wire)).hasMessageContaining("nothing is called \"air\"");
        assertThat(MergePatch.between(SPARKS, edit(SPARKS, wire + ", {'putNode': {'name': 'air', 'type': 'drag'}}")))
                .isEqualTo(json(
                        "{'nodes': {'sparks': {'inputs': {'update': ['=air', '=fall']}}, 'air': {'type': 'drag'}}}"));
    }

    @Test
    void theSecondHalfOfACycleIsRefused() {
        Effect half = edit(
                Effects.nodes("'a': {'type': 'sin'}, 'b': {'type': 'sin'}"),
                "{'setInput': {'node': 'a', 'input': 'x', 'value': '=b'}}");
        assertThatThrownBy(() -> edit(half, "{'setInput': {'node': 'b', 'input': 'x', 'value': '=a'}}"))
                .hasMessageContaining("a -> b -> a");
    }

    @Test
    void nullGivesTheDefaultBackAndItemsMove() {
        Effect edited = edit(SPARKS, """
                {'setInput': {'node': 'glow', 'input': 'blend', 'value': null}},
                {'moveItem': {'node': 'sparks', 'input': 'initialize', 'item': '=small', 'before': '=origin'}},
                {'removeItem': {'node': 'sparks', 'input': 'initialize', 'item': '=launch'}}""");
        assertThat(MergePatch.between(SPARKS, edited).get("nodes"))
                .isEqualTo(
                        json(
                                "{'glow': {'inputs': {'blend': null}}, 'sparks': {'inputs': {'initialize': ['=small', '=origin', '=lifetime']}}}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    {'removeNode': {'name': 'fall'}}; Node "sparks", input "update", column 2: nothing is called "fall"
                    {'removeNode': {'name': 'fal'}}; There is no node "fal". Did you mean "fall"?
                    {'setParameter': {'name': 'rate', 'value': 'fast'}}; Parameter "rate": expected float
                    {'setParameter': {'name': 'rate', 'value': null}}; cannot be null
                    {'setParameter': {'name': 'tint', 'value': '=time'}}; not a formula
                    {'setinput': {}}; Edit 1: there is no operation "setinput". Did you mean "setInput"?
                    {'setInput': {'node': 'fall'}}; Edit 1 (setInput): the field "input" is missing
                    """)
    void refusesWithThePlaceAndTheCause(String edit, String message) {
        assertThatThrownBy(() -> edit(SPARKS, edit))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining(message);
    }

    @Test
    void noEditChangesTheStreamOfAnotherNode() {
        Effect effect = Effects.nodes(
                "'plain': {'type': 'abs'}, 'a': {'type': 'abs', 'inputs': {'x': '=random()'}}, 'b': {'type': 'abs', 'inputs': {'x': '=random()'}}");
        float[] a = evaluate(effect, "a");
        float[] b = evaluate(effect, "b");
        assertThat(a).isNotEqualTo(b);

        Effect renamed = edit(
                effect,
                "{'removeNode': {'name': 'a'}}, {'putNode': {'name': 'z', 'type': 'abs', 'inputs': {'x': '=random()'}}}");
        assertThat(evaluate(renamed, "z")).isEqualTo(a);
        assertThat(evaluate(EffectJson.read(EffectJson.toJson(renamed)), "b")).isEqualTo(b);

        Effect joined = edit(effect, "{'setInput': {'node': 'plain', 'input': 'x', 'value': '=random()'}}");
        assertThat(evaluate(joined, "vec2(a, b)")).containsExactly(a[0], b[0]);
        assertThat(evaluate(joined, "plain")).isNotEqualTo(a).isNotEqualTo(b);
    }
}
