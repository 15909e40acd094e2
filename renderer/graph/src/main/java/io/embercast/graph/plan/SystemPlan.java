package io.embercast.graph.plan;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A particle system.
 *
 * @param emitters by a key that lasts through edits
 * @param spawn the value of every stored attribute at the end of the step in which a particle is born
 * @param stillborn whether such a particle is dead already
 * @param update the attributes that one step changes
 * @param marks what is noted of each particle in a step, for other systems. The first is {@link #DEATH}.
 * @param handedOn the {@code SOURCE} variables that this system's particles give to those born from them
 * @param shown every attribute as it is drawn: at the frame's time and in world space
 * @param isAlive false for a particle that was dead by the end of the step in which it was born
 * @param isShown false for a particle that has died by the frame's time
 */
public record SystemPlan(
        String node,
        int capacity,
        Expr visible,
        Expr origin,
        Expr worldFromSimulation,
        Map<String, Emitter> emitters,
        Map<Attribute, Expr> spawn,
        Expr stillborn,
        Map<Attribute, Expr> update,
        Map<String, Expr> marks,
        Map<Expr, Expr> handedOn,
        Map<Attribute, Expr> shown,
        Expr isAlive,
        Expr isShown,
        List<OutputPlan> outputs,
        List<ModelLook> models) {
    public static final String BIRTH = "birth";
    public static final String DEATH = "death";
    public static final String COLLISION = "collision";
    /** Starts the key of a mark that a node's condition sets. The node's key follows. */
    public static final String OF_NODE = "node ";

    /** The attributes that take memory. */
    public Set<Attribute> stored() {
        return spawn.keySet();
    }

    public Expr shown(Attribute attribute) {
        return requireNonNull(shown.get(attribute));
    }

    public boolean isDrawn() {
        return !outputs.isEmpty() || !models.isEmpty();
    }
}
