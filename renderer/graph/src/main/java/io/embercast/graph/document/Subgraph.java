package io.embercast.graph.document;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
        List<String> blocks) {
    public Subgraph {
        inputs = Effect.ordered(inputs);
        nodes = Effect.ordered(nodes);
        blocks = List.copyOf(blocks);
    }

    public Subgraph withNodes(Map<String, Node> changed) {
        return new Subgraph(description, inputs, changed, output, blocks);
    }
}
