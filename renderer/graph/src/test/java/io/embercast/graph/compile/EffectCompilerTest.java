package io.embercast.graph.compile;

import static io.embercast.graph.Effects.effect;
import static io.embercast.graph.Effects.evaluate;
import static io.embercast.graph.Effects.nodes;
import static io.embercast.graph.Effects.problems;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectCompilerTest {
    @ParameterizedTest
    @ValueSource(strings = {"sparks", "swarm", "tap"})
    void compilesTheContractsEffects(String name) {
        assertThat(EffectCompiler.compile(Effects.contract(name)).systems()).hasSize(1);
    }

    @Test
    void everyTypeCompilesWithItsDefaults() {
        for (NodeType type : Catalogue.standard().all()) {
            Effect effect = nodes("'n': {'type': '" + type.name() + "'}");
            assertThat(EffectCompiler.compile(effect).scene().stepsPerSecond())
                    .as(type.name())
                    .isEqualTo(60);
        }
    }

    @Test
    void onlyAttributesInUseAreStored() {
        assertThat(EffectCompiler.compile(Effects.contract("sparks"))
                        .systems()
                        .get(0)
                        .stored())
                .containsExactlyInAnyOrder(
                        Attribute.POSITION, Attribute.VELOCITY, Attribute.LIFE, Attribute.SIZE, Attribute.AGE_STEPS);
    }

    @Test
    void aValueHasTheSlowestRateThatItsInputsAllow() {
        Function<String, Rate> rate =
                color -> EffectCompiler.compile(nodes("'s': {'type': 'particleSystem', 'inputs': {'output': ['=o']}},"
                                + "'o': {'type': 'outputQuad', 'inputs': {'color': '=" + color + "'}}"))
                        .systems()
                        .get(0)
                        .outputs()
                        .get(0)
                        .color()
                        .rate();
        assertThat(Stream.of("sin(2)", "sin(time)", "particle.age * time", "random()", "surface.uv.x")
                        .map(rate))
                .containsExactly(Rate.CONSTANT, Rate.STEP, Rate.PARTICLE, Rate.PARTICLE, Rate.PIXEL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    'a': {'type': 'gravty'}; Node "a": there is no node type "gravty". Did you mean "gravity"?
                    'a': {'type': 'drag', 'inputs': {'amont': 1}}; input "amont": drag has no input of this name. Did you mean "amount"?
                    'a': {'type': 'sin', 'inputs': {'x': '=a'}}; the cycle a -> a
                    'b': {'type': 'sin', 'inputs': {'x': '=a'}}, 'a': {'type': 'sin', 'inputs': {'x': '=1 + b'}}; the cycle a -> b -> a
                    'a': {'type': 'group', 'inputs': {'parent': '=b'}}, 'b': {'type': 'group', 'inputs': {'parent': '=a'}}; the cycle a -> b -> a
                    's': {'type': 'particleSystem', 'inputs': {'emit': ['=e']}}, 'e': {'type': 'emitBurst', 'inputs': {'on': '=s.death'}}; their own events, in the cycle s -> s. Use another system
                    's': {'type': 'particleSystem', 'inputs': {'emit': ['=g']}}, 'g': {'type': 'gravity'}; expected an emit block, but found "g", which is an update block
                    's': {'type': 'particleSystem', 'inputs': {'update': ['g']}}, 'g': {'type': 'gravity'}; starts with =, as in "=g"
                    's': {'type': 'particleSystem', 'inputs': {'emit': ['=e']}}, 'e': {'type': 'emitContinuous', 'inputs': {'rate': '=particle.age'}}; particle.age has no value here, in emit
                    's': {'type': 'particleSystem', 'inputs': {'capacity': '=time'}}; not change with time
                    's': {'type': 'particleSystem', 'inputs': {'capacity': -5}}; expected 0 or more
                    's': {'type': 'particleSystem', 'inputs': {'capacity': 1e9}}; 1,000,000,000 particles of 40 bytes each take 38,146 MiB
                    'o': {'type': 'outputQuad', 'inputs': {'texture': 'smoke.png'}}; Give the file a name in "assets"
                    'o': {'type': 'outputQuad', 'inputs': {'blend': 'additive'}}; Did you mean "add"?
                    'a': {'type': 'setAttribute', 'inputs': {'attribute': 'size', 'value': [1, 2, 3]}}; input "value": for the attribute size: expected float, but found vec3
                    'a': {'type': 'scene'}, 'b': {'type': 'scene'}; Node "b": an effect has one scene
                    'a': {'type': 'curve', 'inputs': {'keys': [[1, 0], [0, 1]]}}; in order of position
                    'a': {'type': 'drag', 'inputs': {'amount': 1e999}}; too large
                    """)
    void refusesWithThePlaceAndTheCause(String graph, String message) {
        assertThat(problems(nodes(graph)))
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains(message);
    }

    @Test
    void reportsEveryBadNodeAtOnce() {
        assertThat(
                        problems(
                                nodes(
                                        "'a': {'type': 'x1'}, 'b': {'type': 'sin', 'inputs': {'x': '=zz'}}, 'c': {'type': 'abs', 'inputs': {'x': '=a'}}")))
                .extracting(Problem::code)
                .containsExactly("unknown-type", "unknown-name");
    }

    @Test
    void namesAreOneNamespace() {
        assertThat(problems(
                        effect("'parameters': {'a': {'type': 'float', 'value': 1}}, 'nodes': {'a': {'type': 'sin'}}")))
                .extracting(Problem::message)
                .containsExactly("\"a\" names both a parameter and a node. Rename one of them.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a__b", "gl_x", "input", "sample", "größe", "sin", "particle", "`two words`"})
    void anyNameWorks(String name) {
        Effect effect = nodes("'" + name.replace("`", "") + "': {'type': 'abs', 'inputs': {'x': -3}}");
        assertThat(evaluate(effect, name + " + sin(0)")).containsExactly(3);
    }

    @Test
    void everyPairOfTypesCompilesOrIsRefusedWithBothNamed() {
        Map<String, String> values = Map.of(
                "bool",
                "true",
                "float",
                "1",
                "vec2",
                "vec2(1)",
                "vec3",
                "vec3(1)",
                "vec4",
                "vec4(1)",
                "mat4",
                "mat4(1)",
                "event",
                "touch.tap",
                "curve",
                "curve()",
                "gradient",
                "gradient()");
        Set<PortType> seen = EnumSet.noneOf(PortType.class);
        int refused = 0;
        for (NodeType type : Catalogue.standard().all()) {
            for (Port port : type.ports()) {
                if (port.type().isAny()
                        || type.name().equals("mat4")
                        || (port.isConstant() && port.type() == PortType.BOOL)
                        || !seen.add(port.type())) {
                    continue;
                }
                for (Map.Entry<String, String> value : values.entrySet()) {
                    try {
                        EffectCompiler.compile(nodes("'n': {'type': '%s', 'inputs': {'%s': '=%s'}}"
                                .formatted(type.name(), port.name(), value.getValue())));
                    } catch (EffectException e) {
                        assertThat(e.getMessage()).matches(".*expected .+, but found " + value.getKey() + "\\.");
                        refused++;
                    }
                }
            }
        }
        assertThat(refused).isGreaterThan(80);
    }

    @Test
    void aChainOfThousandsOfNodesCompiles() {
        String chain = IntStream.range(0, 4000)
                .mapToObj(i -> "'n%d': {'type': 'add', 'inputs': {'a': '=n%d', 'b': 1}},".formatted(i, i + 1))
                .collect(Collectors.joining());
        assertThat(evaluate(nodes(chain + "'n4000': {'type': 'abs'}"), "n0")).containsExactly(4000);
    }
}
