package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A place where formulas run, such as a particle's birth or a pixel, and what the built-in names mean there. */
final class Stage {
    private final String description;
    private final Rate fastest;
    private final Map<String, Expr> builtIns;
    private final Expr randomSeed;
    private final Stage perStep;
    private @Nullable Stage sky;
    private @Nullable Stage forEach;
    private @Nullable Stage remembering;
    private @Nullable Stage placing;
    private @Nullable Stage stepEarlier;
    private @Nullable Cells cells;
    private final Map<Object, Value> memo = new HashMap<>();

    /** @param description completes "here, in ..." */
    Stage(String description, Rate fastest, Map<String, Expr> builtIns, Expr randomSeed) {
        this(description, fastest, builtIns, randomSeed, null);
    }

    private Stage(
            String description, Rate fastest, Map<String, Expr> builtIns, Expr randomSeed, @Nullable Stage perStep) {
        this.perStep = perStep == null ? this : perStep;
        this.description = description;
        this.fastest = fastest;
        this.builtIns = builtIns;
        this.randomSeed = randomSeed;
    }

    /** A stage that has these names as well, or in place of its own. */
    Stage with(String otherDescription, Rate otherFastest, Map<String, Expr> names) {
        Map<String, Expr> all = new HashMap<>(builtIns);
        all.putAll(names);
        return new Stage(otherDescription, otherFastest, all, randomSeed, perStep);
    }

    Stage withRandomSeed(Expr bits) {
        return new Stage(description, fastest, builtIns, bits, perStep);
    }

    /** Where an input is worked out. A cubemap is the same for all who read it, so it has a stage of its own. */
    Stage of(Port port) {
        if (EachFormula.isMarkedBy(port.fallback())) {
            return forEach();
        }
        if (port.type() != PortType.CUBEMAP) {
            return this;
        }
        if (perStep.sky == null) {
            perStep.sky = perStep.with("a sky", Rate.PIXEL, Map.of("screen.direction", Variables.SCREEN_DIRECTION));
        }
        return perStep.sky;
    }

    /** Where a volume tool's formula is worked out. */
    Stage forEach() {
        if (perStep.forEach == null) {
            perStep.forEach = perStep.with("a volume tool's formula", Rate.STEP, EachFormula.builtIns());
        }
        return perStep.forEach;
    }

    /** Where the inputs of a signal with memory are worked out. It too is the same for all who read it. */
    Stage remembering() {
        if (perStep.remembering == null) {
            perStep.remembering = perStep.with(
                    "the input of a signal with memory, which runs once a step and not per particle or pixel",
                    Rate.STEP,
                    Map.of());
        }
        return perStep.remembering;
    }

    /** Where a scene object is placed for a reader here: at the reader's time, and alike for all particles and pixels. */
    Stage placing() {
        if (isRemembering()) {
            return this;
        }
        if (placing == null) {
            Expr time = builtIn("time");
            placing = time.term().equals(Signals.TIME)
                    ? perStep
                    : Stages.during(perStep, time, perStep.builtIn("deltaTime"));
            placing.placing = placing;
        }
        return placing;
    }

    Stage stepEarlier() {
        if (stepEarlier == null) {
            Expr step = perStep.builtIn("deltaTime");
            stepEarlier = Stages.during(perStep, builtIn("time").minus(step), step);
        }
        return stepEarlier;
    }

    boolean isRemembering() {
        return this == perStep.remembering;
    }

    /** The cells of this stage and of all that share its steps. */
    Cells cells() {
        if (perStep.cells == null) {
            perStep.cells = new Cells();
        }
        return perStep.cells;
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
