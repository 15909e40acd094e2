package io.embercast.graph.nodes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the catalogue. Build one with {@link Definition}.
 *
 * @param body what it computes; null for the nodes that the compiler assembles into the plan
 * @param uses the functions that its formulas call
 */
public record NodeType(
        String name,
        Kind kind,
        String summary,
        List<Port> ports,
        @Nullable Function<Call, Value> body,
        Set<String> uses) {
    public Optional<Port> port(String input) {
        return ports.stream().filter(port -> port.name().equals(input)).findFirst();
    }

    /** Whether it remembers earlier steps. Its body is then given a {@link Recall}. */
    public boolean hasMemory() {
        return uses.contains("memory");
    }

    public List<String> portNames() {
        return ports.stream().map(Port::name).toList();
    }
}
