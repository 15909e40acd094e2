package io.embercast.graph.document;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * A node type defined by the document. It gives a value or stands for a list of particle blocks.
 *
 * @param output the formula of its value, or null when it is made of blocks
 * @param blocks wires to the blocks that it stands for, in order
 */
public record Subgraph(
        String description,
        Map<String, Parameter> inputs,
        Map<String, Node> nodes,
        @Nullable String output,
        List<String> blocks,
        Layout layout) {
    public Subgraph {
        inputs = Effect.ordered(inputs);
        nodes = Effect.ordered(nodes);
        blocks = List.copyOf(blocks);
    }

    public Subgraph withNodes(Map<String, Node> changed) {
        return new Subgraph(description, inputs, changed, output, blocks, layout);
    }

    public Subgraph withInputs(Map<String, Parameter> changed) {
        return new Subgraph(description, changed, nodes, output, blocks, layout);
    }

    public Subgraph withLayout(Layout changed) {
        return new Subgraph(description, inputs, nodes, output, blocks, changed);
    }

    /** Its output or its blocks, as the value of an input would hold them. */
    public JsonNode result() {
        JsonNodeFactory json = JsonNodeFactory.instance;
        Function<String, JsonNode> formula =
                it -> json.stringNode(it.stripLeading().startsWith("=") ? it : "=" + it);
        return output != null
                ? formula.apply(output)
                : json.arrayNode().addAll(blocks.stream().map(formula).toList());
    }

    /** Takes a formula, or a list of wires. */
    public Subgraph withResult(JsonNode result) {
        List<String> wires = result.valueStream().map(JsonNode::stringValue).toList();
        return new Subgraph(description, inputs, nodes, result.isArray() ? null : result.stringValue(), wires, layout);
    }

    /** Its own names, which hide the effect's. */
    public Set<String> names() {
        return Stream.concat(inputs.keySet().stream(), nodes.keySet().stream()).collect(Collectors.toSet());
    }
}
