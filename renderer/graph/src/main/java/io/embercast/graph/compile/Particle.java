package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.Attribute;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** One particle on its way through a list of blocks: the expression that each attribute has so far. */
final class Particle {
    private final Map<Attribute, Expr> values = new EnumMap<>(Attribute.class);
    private final Set<Attribute> written = EnumSet.noneOf(Attribute.class);

    /** A particle that has these attributes in memory, and the others as they are at birth. */
    Particle(Set<Attribute> stored) {
        for (Attribute attribute : Attribute.values()) {
            // Each is an expression of its own, so that one can tell which attribute a formula has read.
            values.put(
                    attribute,
                    stored.contains(attribute)
                            ? attribute.variable()
                            : attribute.initial().as(attribute.type()));
        }
    }

    Expr get(Attribute attribute) {
        return requireNonNull(values.get(attribute));
    }

    void set(Attribute attribute, Expr value) {
        values.put(attribute, value.as(attribute.type()));
        written.add(attribute);
    }

    /** Changes an attribute, unless nothing has set it: then it stays out of memory. */
    void adjust(Attribute attribute, UnaryOperator<Expr> change) {
        if (differs(attribute)) {
            set(attribute, change.apply(get(attribute)));
        }
    }

    /** Whether the attribute may be anything but its value at birth. */
    boolean differs(Attribute attribute) {
        return written.contains(attribute) || get(attribute) == attribute.variable();
    }

    Map<Attribute, Expr> all() {
        return new EnumMap<>(values);
    }

    /** Without what only a step gathers. */
    Map<Attribute, Expr> lasting() {
        Map<Attribute, Expr> lasting = all();
        lasting.keySet().removeIf(attribute -> attribute.use() == Attribute.Use.TRANSIENT);
        return lasting;
    }

    /** What has to be written to memory. */
    Map<Attribute, Expr> changes() {
        Map<Attribute, Expr> changes = lasting();
        changes.keySet().retainAll(written);
        return changes;
    }

    /** Puts back a value that is in memory already. */
    void restore(Attribute attribute, Expr value, boolean wasWritten) {
        values.put(attribute, value);
        if (!wasWritten) {
            written.remove(attribute);
        }
    }

    boolean isWritten(Attribute attribute) {
        return written.contains(attribute);
    }

    /** A thousandth of a step of slack lets a life of exactly so many steps end on time. A NaN counts as dead. */
    Expr isDead(Expr stepSeconds) {
        Expr lifeSteps = get(Attribute.LIFE).times(Expr.ONE.over(stepSeconds));
        return get(Attribute.AGE_STEPS)
                .isBelow(lifeSteps.minus(Expr.fixed(1e-3)))
                .not();
    }
}
