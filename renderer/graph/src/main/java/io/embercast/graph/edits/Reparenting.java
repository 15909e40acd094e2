package io.embercast.graph.edits;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Node;
import io.embercast.graph.formula.Mentions;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.memory.SignalRun;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Gives a scene object another parent without moving it. */
final class Reparenting {
    private static final int MAX_SECONDS = 600;
    private static final List<String> PARTS = List.of("position", "rotation", "scale");
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private Reparenting() {}

    /**
     * An object that stands on plain numbers gets new ones. One that moves, is aimed or would be sheared keeps its
     * inputs, and the change goes into its {@code matrix}.
     */
    static Effect apply(Effect effect, String name, @Nullable String parent, double seconds) {
        Node old = Maps.existing(effect.nodes(), "node", name);
        if (!(seconds >= 0 && seconds <= MAX_SECONDS)) {
            throw Fault.value("it can be given a parent at 0 to " + MAX_SECONDS + " seconds, not at " + seconds + ".")
                    .atNode(name);
        }
        Node moved = old.withInput("parent", parent == null ? JSON.nullNode() : JSON.stringNode("=" + quoted(parent)))
                .withInput("matrix", JSON.nullNode());
        // Refuses a cycle, and what is no scene object.
        EffectCompiler.compile(effect.withNodes(Maps.with(effect.nodes(), name, moved)));

        String fromWorld = parent == null ? "mat4(1)" : "inverse(" + quoted(parent) + ".worldMatrix)";
        String local = fromWorld + " * " + quoted(name) + ".worldMatrix";
        // An empty child of the old parent stands where the object's own inputs start from.
        Map<String, JsonNode> space = new HashMap<>(old.inputs());
        space.keySet().retainAll(Set.of("parent", "matrix"));
        String stand = Stream.iterate("space", it -> it + "_")
                .filter(it -> isFree(effect, it))
                .findFirst()
                .orElseThrow();
        List<float[]> values = valuesAt(
                effect.withNodes(Maps.with(effect.nodes(), stand, new Node("group", space))),
                seconds,
                List.of(
                        "positionOf(" + local + ")",
                        "eulerAngles(rotationOf(" + local + "))",
                        "scaleOf(" + local + ")",
                        "length(shearOf(" + local + "))",
                        fromWorld + " * " + stand + ".worldMatrix",
                        parent == null ? "vec3(1)" : "abs(" + quoted(parent) + ".worldScale)"));
        if (IntStream.range(0, 3).anyMatch(i -> !(values.get(5)[i] > 1e-12))) {
            throw Fault.value("it cannot keep its place under " + Words.quote(String.valueOf(parent))
                            + ", whose scale is 0.")
                    .atNode(name);
        }
        if (standsOnNumbers(old) && values.get(3)[0] < 1e-5) {
            for (int i = 0; i < PARTS.size(); i++) {
                moved = moved.withInput(PARTS.get(i), json(values.get(i)));
            }
        } else {
            moved = moved.withInput("matrix", json(values.get(4)));
        }
        return effect.withNodes(Maps.with(effect.nodes(), name, moved));
    }

    private static String quoted(String name) {
        return Mentions.written(name);
    }

    private static boolean isFree(Effect effect, String name) {
        return Stream.of(effect.nodes(), effect.parameters(), effect.assets()).noneMatch(it -> it.containsKey(name));
    }

    private static boolean standsOnNumbers(Node node) {
        Map<String, JsonNode> inputs = node.inputs();
        return (!node.type().equals("camera") || inputs.containsKey("rotation"))
                && Stream.of("lookAt", "worldPosition", "worldRotation", "worldScale")
                        .noneMatch(inputs::containsKey)
                && PARTS.stream()
                        .map(inputs::get)
                        .filter(Objects::nonNull)
                        .allMatch(it -> it.isNumber()
                                || (it.isArray() && it.valueStream().allMatch(JsonNode::isNumber)));
    }

    private static List<float[]> valuesAt(Effect effect, double seconds, List<String> formulas) {
        SignalRun run = new SignalRun(EffectCompiler.compile(effect, formulas), new InputLog());
        return IntStream.range(0, formulas.size())
                .mapToObj(i -> run.read(i, seconds))
                .toList();
    }

    /** Without the noise in a float's last digits, since people read these. */
    private static ArrayNode json(float[] numbers) {
        ArrayNode array = JSON.arrayNode();
        for (float number : numbers) {
            double rounded = !(Math.abs(number) > 1e-6 && Float.isFinite(number))
                    ? 0
                    : new BigDecimal(number).round(new MathContext(6)).doubleValue();
            array.add(rounded == (int) rounded ? JSON.numberNode((int) rounded) : JSON.numberNode(rounded));
        }
        return array;
    }
}
