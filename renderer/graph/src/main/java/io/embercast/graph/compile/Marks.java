package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.SystemPlan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tests, on a particle before and after a step, that make events for other systems. */
final class Marks {
    private final Evaluator evaluator;
    private final Stages stages;
    private final Stage system;
    private final Particle before;
    private final Particle after;

    Marks(Evaluator evaluator, Stages stages, Stage system, Particle before, Particle after) {
        this.evaluator = evaluator;
        this.stages = stages;
        this.system = system;
        this.before = before;
        this.after = after;
    }

    Map<String, Expr> of(List<String> wanted) {
        Map<String, Expr> marks = new LinkedHashMap<>();
        marks.put(SystemPlan.DEATH, before.isDead(stages.stepSeconds()).or(after.isDead(stages.stepSeconds())));
        for (String mark : wanted) {
            if (mark.equals(SystemPlan.COLLISION)) {
                marks.put(mark, after.get(Attribute.COLLIDED));
            } else if (mark.startsWith(SystemPlan.OF_NODE)) {
                Instance node = evaluator.invoked(mark.substring(SystemPlan.OF_NODE.length()));
                marks.put(mark, node.kind() == Kind.EMIT ? isDue(node) : turnsTrue(node));
            }
        }
        return marks;
    }

    private Expr turnsTrue(Instance node) {
        Expr step = stages.stepSeconds();
        Expr held = condition(node, Stages.during(system, system.builtIn("time").minus(step), step), before);
        Expr isFirstStep = before.get(Attribute.AGE_STEPS).isBelow(Expr.ONE);
        return condition(node, system, after).and(isFirstStep.or(held.not()));
    }

    /** Each event makes a whole number of births, so a particle has one in just that share of its steps. */
    private Expr isDue(Instance node) {
        Emitter.FromParticles emitter =
                (Emitter.FromParticles) ((Value.Emits) evaluator.result(node, stages.perStep())).emitter();
        Expr share = evaluator
                .input(node, "rate", stages.perStep())
                .expr()
                .times(stages.stepSeconds())
                .over(emitter.count());
        Expr phase = stages.particle(system, "a condition", after.all()).builtIn("particle.seed");
        Function<Particle, Expr> eventsSoFar =
                it -> it.get(Attribute.AGE_STEPS).times(share).plus(phase).apply(Op.FLOOR);
        return condition(node, system, after).and(eventsSoFar.apply(before).isBelow(eventsSoFar.apply(after)));
    }

    private Expr condition(Instance node, Stage moment, Particle particle) {
        return evaluator
                .input(node, "condition", stages.particle(moment, "a condition", particle.all()))
                .expr();
    }
}
