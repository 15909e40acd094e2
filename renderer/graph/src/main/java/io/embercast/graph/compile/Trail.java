package io.embercast.graph.compile;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;

/** The nodes whose wires are being followed. To meet one of them again, for the same reason, is a cycle. */
final class Trail {
    /** @param aspect such as a scene object's position, which its rotation may depend on; empty for the whole node */
    record Visit(Instance node, String aspect) {}

    private final Set<Visit> underWay = new LinkedHashSet<>();

    <T> T following(Instance node, Supplier<T> work) {
        return following(new Visit(node, ""), work);
    }

    <T> T following(Visit visit, Supplier<T> work) {
        if (!underWay.add(visit)) {
            throw Evaluator.cycle(underWay.stream()
                    .dropWhile(other -> !other.equals(visit))
                    .map(other -> other.node().name())
                    .distinct()
                    .toList());
        }
        try {
            return work.get();
        } finally {
            underWay.remove(visit);
        }
    }
}
