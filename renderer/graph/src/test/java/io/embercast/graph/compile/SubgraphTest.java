package io.embercast.graph.compile;

import static io.embercast.graph.Effects.effect;
import static io.embercast.graph.Effects.evaluate;
import static io.embercast.graph.Effects.problems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.imports.EffectImports;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.problems.Problem;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubgraphTest {
    private static final String TWICE = """
            'twice': {'inputs': {'x': {'type': 'float', 'value': 5}},
                      'nodes': {'sum': {'type': 'add', 'inputs': {'a': '=x', 'b': '=x'}}}, 'output': '=sum'}""";

    @Test
    void twoChainedUsesOfOneSubgraphWork() {
        Effect effect = effect("'subgraphs': {" + TWICE
                + "}, 'nodes': {'a': {'type': 'twice'}, 'b': {'type': 'twice', 'inputs': {'x': '=a'}}}");
        assertThat(evaluate(effect, "vec3(a, b, twice(twice(b)))")).containsExactly(10, 20, 80);
    }

    @Test
    void subgraphsNestAndStandForBlocks() {
        Effect effect = effect("""
                'subgraphs': {
                  'heavy': {'nodes': {'m': {'type': 'randomMass'}}, 'blocks': ['=m']},
                  'debris': {'nodes': {'h': {'type': 'heavy'}, 's': {'type': 'randomSpin'}}, 'blocks': ['=h', '=s']}},
                'nodes': {'d': {'type': 'debris'}, 's': {'type': 'particleSystem', 'inputs': {'initialize': ['=d']}}}""");
        assertThat(EffectCompiler.compile(effect).systems().get(0).stored()).contains(Attribute.MASS, Attribute.SPIN);
    }

    @Test
    void eachUseDrawsItsOwnNumbersAndTheFirstKeepsThoseOfTheNodesItWasMadeFrom() {
        String node = "'r': {'type': 'abs', 'inputs': {'x': '=random()'}}";
        Effect collapsed = effect("'subgraphs': {'g': {'nodes': {" + node
                + "}, 'output': '=r'}}, 'nodes': {'a': {'type': 'g'}, 'b': {'type': 'g'}}");
        assertThat(evaluate(collapsed, "a"))
                .isEqualTo(evaluate(Effects.nodes(node), "r"))
                .isNotEqualTo(evaluate(collapsed, "b"));
    }

    @Test
    void recursionIsRefused() {
        assertThat(problems(effect("'subgraphs': {'f': {'output': '=g()'}, 'g': {'output': '=f()'}}, 'nodes': {}"))
                        .get(0)
                        .message())
                .contains("f -> g -> f");
    }

    @Test
    void exponentialGrowthIsRefused() {
        String levels = IntStream.range(0, 40)
                .mapToObj(i -> "'f%d': {'output': '=f%d() + f%d()'},".formatted(i, i + 1, i + 1))
                .collect(Collectors.joining());
        assertThat(problems(effect("'subgraphs': {" + levels + "'f40': {'output': '=time'}}, 'nodes': {}")))
                .extracting(Problem::code)
                .containsExactly("too-large");
    }

    @Test
    void anImportCopiesTheSubgraphFromAnotherFile() {
        byte[] library = EffectJson.write(effect("'subgraphs': {" + TWICE + "}, 'nodes': {}"))
                .getBytes(StandardCharsets.UTF_8);
        Function<String, Effect> importing = name -> EffectImports.read(
                ("{\"format\": 1, \"subgraphs\": {\"" + name + "\": \"lib.json\"}, \"nodes\": {}}")
                        .getBytes(StandardCharsets.UTF_8),
                path -> library);
        assertThat(evaluate(importing.apply("twice"), "twice(4)")).containsExactly(8);
        assertThatThrownBy(() -> importing.apply("twise"))
                .hasMessageContaining("lib.json")
                .hasMessageContaining("Did you mean \"twice\"?");
    }
}
