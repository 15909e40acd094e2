package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Parameter;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Knob;
import java.util.HashMap;
import java.util.Map;

/** The short way for a dragged parameter: its new value goes into the plan that there is, and nothing is compiled. */
public final class Tuning {
    private Tuning() {}

    /**
     * Makes the knobs of a plan of {@code before} those of {@code after}, if that is all the two differ in and nothing
     * else was decided by their values. Otherwise it changes nothing and returns false.
     *
     * @throws EffectException for a value that does not suit its parameter
     */
    public static boolean turn(Map<String, Knob> knobs, Effect before, Effect after) {
        if (!before.parameters().keySet().equals(after.parameters().keySet())) {
            return false;
        }
        Map<Knob, Expr> turns = new HashMap<>();
        for (Map.Entry<String, Parameter> entry : after.parameters().entrySet()) {
            Parameter old = requireNonNull(before.parameters().get(entry.getKey()));
            if (old.equals(entry.getValue())) {
                continue;
            }
            Knob knob = knobs.get(entry.getKey());
            if (knob == null || !old.withValue(entry.getValue().value()).equals(entry.getValue())) {
                return false;
            }
            Expr value = Parameters.valueOf(entry.getKey(), entry.getValue()).expr();
            if (!knob.canTurnTo(value)
                    || !Parameters.isOfOneForm(old.value(), entry.getValue().value())) {
                return false;
            }
            turns.put(knob, value);
        }
        if (turns.isEmpty() || !before.withParameters(after.parameters()).meansTheSameAs(after)) {
            return false;
        }
        turns.forEach(Knob::turnTo);
        return true;
    }
}
