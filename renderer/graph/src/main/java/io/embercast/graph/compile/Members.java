package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What stands after a dot: a swizzle, or an output of a node. */
final class Members {
    private static final List<String> SWIZZLE_SETS = List.of("xyzw", "rgba", "stpq");
    private static final List<String> SYSTEM_OUTPUTS =
            List.of("count", SystemPlan.BIRTH, SystemPlan.DEATH, SystemPlan.COLLISION);

    private Members() {}

    static Value of(Value owner, String member) {
        if (owner instanceof Instance node && node.kind() == Kind.PARTICLE_SYSTEM) {
            return systemOutput(node.name(), member);
        }
        if (!(owner instanceof Value.Numeric)
                || owner.expr().type() == Type.MAT4
                || owner.expr().type() == Type.EVENT) {
            throw new Fault("unknown-name", "there is no " + Words.quote(member) + " in " + owner.describe() + ".");
        }
        return new Value.Numeric(swizzle(owner.expr(), member));
    }

    /** The outputs of a particle system, each with its type. */
    static Map<String, String> systemOutputs() {
        Map<String, String> types = new LinkedHashMap<>();
        SYSTEM_OUTPUTS.forEach(
                output -> types.put(output, systemOutput("", output) instanceof Value.Numeric ? "float" : "event"));
        return types;
    }

    private static Value systemOutput(String system, String output) {
        if (!SYSTEM_OUTPUTS.contains(output)) {
            throw new Fault(
                    "unknown-name",
                    "a particle system has no output " + Words.quote(output) + "."
                            + Words.suggest(output, SYSTEM_OUTPUTS));
        }
        return output.equals("count")
                ? new Value.Numeric(Expr.signal(Signals.count(system), Type.FLOAT))
                : new Value.ParticleEvent(system, output);
    }

    private static Expr swizzle(Expr vector, String letters) {
        for (String set : SWIZZLE_SETS) {
            int[] components = letters.chars()
                    .map(set.substring(0, vector.width())::indexOf)
                    .toArray();
            if (components.length <= 4 && Arrays.stream(components).allMatch(component -> component >= 0)) {
                return vector.pick(components);
            }
        }
        throw Fault.type("%s is not a swizzle of a %s. Use up to four of %s, or of %s."
                .formatted(
                        Words.quote(letters),
                        vector.type(),
                        SWIZZLE_SETS.get(0).substring(0, vector.width()),
                        SWIZZLE_SETS.get(1).substring(0, vector.width())));
    }
}
