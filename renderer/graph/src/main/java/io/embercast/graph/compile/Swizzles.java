package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.nodes.CodeNodes;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.Arrays;
import java.util.List;

/** Picks components of a vector by their letters. */
final class Swizzles {
    private static final List<String> SETS = List.of("xyzw", "rgba", "stpq");

    private Swizzles() {}

    /** The outputs of a glsl node and of a Fabric material come before any swizzle. */
    static Value of(Value owner, String name) {
        return CodeNodes.outputOf(owner, name).orElseGet(() -> pick(owner, name));
    }

    private static Value pick(Value owner, String letters) {
        if (owner instanceof Value.Feed feed) {
            return of(feed.color(), letters);
        }
        if (!(owner instanceof Value.Numeric)
                || owner.expr().type() == Type.MAT4
                || owner.expr().type() == Type.EVENT) {
            throw new Fault("unknown-name", "there is no " + Words.quote(letters) + " in " + owner.describe() + ".");
        }
        Expr vector = owner.expr();
        for (String set : SETS) {
            int[] components = letters.chars()
                    .map(set.substring(0, vector.width())::indexOf)
                    .toArray();
            if (components.length <= 4 && Arrays.stream(components).allMatch(component -> component >= 0)) {
                return new Value.Numeric(vector.pick(components));
            }
        }
        throw Fault.type("%s is not a swizzle of a %s. Use up to four of %s, or of %s."
                .formatted(
                        Words.quote(letters),
                        vector.type(),
                        SETS.get(0).substring(0, vector.width()),
                        SETS.get(1).substring(0, vector.width())));
    }
}
