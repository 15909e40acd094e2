package io.embercast.graph.edits;

import static io.embercast.graph.Effects.evaluate;
import static io.embercast.graph.Effects.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.Effects;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.compile.Signatures;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.KeyOrder;
import io.embercast.graph.plan.Fingerprint;
import io.embercast.graph.problems.EffectException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edits that arrange a graph and leave its meaning alone. */
class StudioEditsTest {
    private static final Effect SPARKS = Effects.contract("sparks");
    private static final Effect DICE = Effects.effect("""
            'parameters': {'gain': {'type': 'float', 'value': 2}},
            'subgraphs': {
              'louder': {'inputs': {'x': {'type': 'float', 'value': 1}}, 'output': '=x * gain'},
              'own': {'nodes': {'gain': {'type': 'abs'}}, 'output': '=gain + time'}},
            'nodes': {
              'a': {'type': 'abs', 'inputs': {'x': '=random()'}},
              'b': {'type': 'abs', 'inputs': {'x': '=random() * gain'}},
              'x': {'type': 'abs', 'inputs': {'x': ['=a', '= vec2(`b`, 1).x+b']}},
              'use': {'type': 'louder', 'inputs': {'x': '=x.x'}}}""");
    private static final String ALL_DICE = "vec4(a, x, use)";

    private static Effect edit(Effect effect, String edits) {
        Effect edited = Editor.apply(effect, EditJson.read(json("[" + edits + "]")));
        assertThat(EffectJson.read(EffectJson.toJson(edited))).isEqualTo(edited);
        return edited;
    }

    private static long fingerprint(Effect effect) {
        return Fingerprint.ofSimulation(EffectCompiler.compile(effect), asset -> "");
    }

    @Test
    void layoutAndCommentsMeanNothingAndGoWithTheirNodes() {
        Effect arranged = edit(SPARKS, """
                {'setPosition': {'name': 'sparks', 'position': [10.4, -20]}},
                {'setPosition': {'name': 'rate', 'position': [0, 0]}},
                {'setPosition': {'name': 'justDeleted', 'position': [1, 1]}},
                {'setNote': {'id': 'n', 'note': {'text': '<b>', 'position': [0, 0], 'size': [90, 40]}}},
                {'setReroute': {'id': 'r',
                                'reroute': {'source': 'rate', 'node': 'fall', 'input': 'x', 'position': [5, 5]}}},
                {'setComment': {'node': 'fall', 'comment': 'down'}}""");
        assertThat(arranged.meansTheSameAs(SPARKS)).isTrue();
        assertThat(fingerprint(arranged)).isEqualTo(fingerprint(SPARKS));
        assertThat(EffectJson.toJson(arranged).at("/layout/positions"))
                .isEqualTo(json("{'sparks': [10, -20], 'rate': [0, 0]}"));

        Effect without = edit(arranged, """
                {'removeItem': {'node': 'sparks', 'input': 'update', 'item': '=fall'}},
                {'removeNode': {'name': 'fall'}}""");
        assertThat(without.layout().reroutes()).isEmpty();
        assertThat(without.meansTheSameAs(SPARKS)).isFalse();
    }

    @Test
    void aMutedBlockIsAsOneThatIsNotInItsList() {
        Effect muted = edit(SPARKS, "{'setMuted': {'node': 'fall', 'muted': true}}");
        Effect taken = edit(SPARKS, "{'removeItem': {'node': 'sparks', 'input': 'update', 'item': '=fall'}}");
        assertThat(fingerprint(muted)).isEqualTo(fingerprint(taken)).isNotEqualTo(fingerprint(SPARKS));
        assertThat(edit(muted, "{'setMuted': {'node': 'fall', 'muted': false}}"))
                .isEqualTo(SPARKS);
    }

    @Test
    void formulasFollowARenameAndNoNumberChanges() {
        Effect renamed = edit(DICE, """
                {'rename': {'name': 'b', 'to': 'größe 2'}},
                {'rename': {'name': 'gain', 'to': 'g'}},
                {'inSubgraph': {'subgraph': 'louder', 'edit': {'rename': {'name': 'x', 'to': 'level'}}}}""");
        assertThat(renamed.nodes().keySet()).containsExactly("a", "größe 2", "x", "use");
        assertThat(renamed.nodes().get("x").inputs().get("x"))
                .isEqualTo(json("['=a', '= vec2(`größe 2`, 1).x+`größe 2`']"));
        assertThat(renamed.subgraphs().get("louder").output()).isEqualTo("=level * g");
        assertThat(renamed.subgraphs().get("own")).isEqualTo(DICE.subgraphs().get("own"));
        assertThat(evaluate(renamed, ALL_DICE)).isEqualTo(evaluate(DICE, ALL_DICE));
        assertThat(KeyOrder.between(DICE, edit(DICE, "{'rename': {'name': 'b', 'to': 'c'}}")))
                .containsExactly(new KeyOrder.Move(List.of("nodes", "c"), "x"));
    }

    @Test
    void aRenameKeepsItsStreamWhenTheSameBatchRemovesANodeLikeIt() {
        Effect edited = edit(
                DICE, "{'rename': {'name': 'b', 'to': 'c'}}, {'setInput': {'node': 'a', 'input': 'x', 'value': 1}}");
        assertThat(evaluate(edited, "c")).isEqualTo(evaluate(DICE, "b"));
    }

    @Test
    void nodesKeepTheirStreamsIntoASubgraphAndOutOfIt() {
        Effect collapsed = edit(DICE, """
                {'removeNode': {'name': 'a'}},
                {'putSubgraph': {'name': 'die',
                    'subgraph': {'nodes': {'a': {'type': 'abs', 'inputs': {'x': '=random()'}}}, 'output': '=a'}}},
                {'putNode': {'name': 'a', 'type': 'die'}}""");
        assertThat(evaluate(collapsed, ALL_DICE)).isEqualTo(evaluate(DICE, ALL_DICE));
        Effect opened = edit(collapsed, """
                {'removeSubgraph': {'name': 'die'}},
                {'putNode': {'name': 'a', 'type': 'abs', 'inputs': {'x': '=random()'}}}""");
        assertThat(evaluate(opened, ALL_DICE)).isEqualTo(evaluate(DICE, ALL_DICE));
    }

    @Test
    void editsReachInsideASubgraph() {
        Effect edited = edit(DICE, """
                {'inSubgraph': {'subgraph': 'louder',
                                'edit': {'putNode': {'name': 'n', 'type': 'negate', 'inputs': {'x': '=x'}}}}},
                {'inSubgraph': {'subgraph': 'louder', 'edit': {'setParameter': {'name': 'x', 'value': 7}}}},
                {'setResult': {'subgraph': 'louder', 'value': '=n'}}""");
        assertThat(evaluate(edited, "louder()")).containsExactly(-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            {'rename': {'name': 'a', 'to': 'gain'}}; that name is taken
            {'rename': {'name': 'a', 'to': 'time'}}; already reads something else
            {'inSubgraph': {'subgraph': 'louder', 'edit': {'rename': {'name': 'x', 'to': 'gain'}}}}; already reads
            {'rename': {'name': 'use', 'to': 'a`b'}}; no backtick
            {'rename': {'name': 'nope', 'to': 'c'}}; There is no node "nope"
            {'setMuted': {'node': 'a', 'muted': true}}; only a block or a post effect can be muted
            {'setPosition': {'name': 'a', 'position': [1e99, 0]}}; The position of "a": expected two numbers
            {'setResult': {'subgraph': 'own', 'value': 3}}; a formula or a list of wires
            {'inSubgraph': {'subgraph': 'own', 'edit': {'removeAsset': {'name': 'a'}}}}; cannot be made inside
            """)
    void refusesWithTheCause(String edit, String message) {
        assertThatThrownBy(() -> edit(DICE, edit))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theCatalogueSaysWhatEachTypeGives() {
        Map<String, String> results = new HashMap<>();
        Signatures.catalogue()
                .forEach(it -> results.put(
                        it.get("type").stringValue(), it.at("/outputs/0/type").stringValue()));
        assertThat(results)
                .containsAllEntriesOf(Map.of(
                        "add",
                        "any",
                        "length",
                        "float",
                        "hsv",
                        "vec3",
                        "gradient",
                        "gradient",
                        "gravity",
                        "node",
                        "fogBox",
                        "grid"));
    }
}
