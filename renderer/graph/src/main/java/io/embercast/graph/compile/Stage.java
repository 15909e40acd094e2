package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A place where formulas run, such as a particle's birth or a pixel, and what the built-in names mean there. */
final class Stage {
    private final String description;
    private final Rate fastest;
    private final Map<String, Expr> builtIns;
    private final Expr randomSeed;
    private final Map<Object, Value> memo = new HashMap<>();

    /** @param description completes "here, in ..." */
    Stage(String description, Rate fastest, Map<String, Expr> builtIns, Expr randomSeed) {
        this.description = description;
        this.fastest = fastest;
        this.builtIns = builtIns;
        this.randomSeed = randomSeed;
    }

    /** A stage that has these names as well, or in place of its own. */
    Stage with(String otherDescription, Rate otherFastest, Map<String, Expr> names) {
        Map<String, Expr> all = new HashMap<>(builtIns);
        all.putAll(names);
        return new Stage(otherDescription, otherFastest, all, randomSeed);
    }

    Stage withRandomSeed(Expr bits) {
        return new Stage(description, fastest, builtIns, bits);
    }

    Set<String> names() {
        return builtIns.keySet();
    }

    Expr builtIn(String name) {
        Expr value = builtIns.get(name);
        if (value == null) {
            throw new Fault("wrong-stage", name + " has no value here, in " + description + ".");
        }
        return value;
    }

    Expr randomSeed() {
        return randomSeed;
    }

    /** The values of nodes and inputs that were worked out for this stage. */
    Map<Object, Value> memo() {
        return memo;
    }

    /** Refuses a value that only the GPU can compute where the CPU needs it. */
    Value admit(Value value) {
        if (value instanceof Value.Numeric && value.expr().rate().isFasterThan(fastest)) {
            throw new Fault(
                    "wrong-stage", "an asset can be read for a particle or a pixel, but not in " + description + ".");
        }
        return value;
    }
}
