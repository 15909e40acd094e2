package io.embercast.graph.compile;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;

/** The nodes whose wires are being followed. To meet one of them again is a cycle. */
final class Trail {
    private final Set<Instance> underWay = new LinkedHashSet<>();

    <T> T following(Instance node, Supplier<T> work) {
        if (!underWay.add(node)) {
            throw Evaluator.cycle(underWay.stream()
                    .dropWhile(other -> other != node)
                    .map(Instance::name)
                    .toList());
        }
        try {
            return work.get();
        } finally {
            underWay.remove(node);
        }
    }
}
