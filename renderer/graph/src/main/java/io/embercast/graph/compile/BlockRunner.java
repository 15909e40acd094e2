package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Attribute;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs a system's blocks on a symbolic particle. */
final class BlockRunner {
    private final Evaluator evaluator;
    private final Stages stages;
    private final List<Instance> initialize;
    private final List<Instance> update;

    BlockRunner(Evaluator evaluator, Stages stages, Call system) {
        this.evaluator = evaluator;
        this.stages = stages;
        initialize = Instance.listed(system.value("initialize"));
        update = Instance.listed(system.value("update"));
    }

    void initialize(Particle particle, Stage birth) {
        for (Instance block : initialize) {
            writesOf(block, stages.particle(birth, "initialize", particle.all()))
                    .forEach(particle::set);
        }
    }

    /**
     * Takes a particle to the end of a step: forces, then the move, then constraints.
     *
     * @param steps 1, or for a newborn the share of the step that is left
     */
    void step(Particle particle, Stage system, Expr steps) {
        Expr seconds = steps.times(stages.stepSeconds());
        Stage stage = Stages.during(system, system.builtIn("time"), seconds);
        Expr ownForce = particle.get(Attribute.FORCE);
        boolean hasOwnForce = particle.isWritten(Attribute.FORCE);

        particle.set(Attribute.AGE_STEPS, particle.get(Attribute.AGE_STEPS).plus(steps));
        run(Set.of(Kind.MODIFY, Kind.FORCE), particle, stage, steps);
        Motion.integrate(particle, seconds);
        run(Set.of(Kind.CONSTRAINT), particle, stage, steps);

        particle.restore(Attribute.FORCE, ownForce, hasOwnForce);
        if (particle.differs(Attribute.KILLED)) {
            particle.set(
                    Attribute.LIFE, particle.get(Attribute.KILLED).select(Expr.ZERO, particle.get(Attribute.LIFE)));
        }
    }

    private void run(Set<Kind> kinds, Particle particle, Stage system, Expr steps) {
        for (Instance block : update) {
            if (kinds.contains(block.kind())) {
                Map<Attribute, Expr> writes =
                        new EnumMap<>(writesOf(block, stages.particle(system, "update", particle.all())));
                if (steps != Expr.ONE) {
                    writes.replaceAll(
                            (attribute, value) -> unlessJustBorn(attribute, value, particle.get(attribute), steps));
                }
                writes.forEach(particle::set);
            }
        }
    }

    /** A particle born at the very end of a step has had no time for a change that builds up from step to step. */
    private static Expr unlessJustBorn(Attribute attribute, Expr value, Expr old, Expr steps) {
        boolean buildsUp = attribute.use() != Attribute.Use.TRANSIENT && Walk.anyPart(value, part -> part == old);
        return buildsUp ? Expr.ZERO.isBelow(steps).select(value, old) : value;
    }

    /** Gives a particle the look that it has in a frame. */
    void dress(Particle particle, Stage system) {
        for (Instance block : update) {
            if (block.kind() == Kind.APPEARANCE) {
                writesOf(block, stages.particle(system, "a block that shapes the look", particle.lasting()))
                        .forEach(particle::set);
            }
        }
    }

    private Map<Attribute, Expr> writesOf(Instance block, Stage stage) {
        return ((Value.Writes) evaluator.result(block, stage)).attributes();
    }
}
