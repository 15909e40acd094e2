package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Cell;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Defines a node with memory by its state and by assignments that each step runs in order, the first step too. In them
 * an event input is a bool, and {@code isFirst} is true in the first step.
 */
final class Recurrence {
    private final Recall call;
    private final String type;
    private final Expr isStarted;
    private final Map<String, Type> states = new LinkedHashMap<>();
    private int width;

    private Recurrence(Recall call, String type) {
        this.call = call;
        this.type = type;
        isStarted = Expr.signal(Cell.started(call.cellKey()), Type.BOOL);
        call.let("isFirst", new Value.Numeric(isStarted.not()));
    }

    /** Ends a definition. */
    static NodeType of(Definition definition, Function<Recurrence, Expr> body) {
        return definition.remembers().computes(call -> body.apply(new Recurrence((Recall) call, definition.name())));
    }

    Call call() {
        return call;
    }

    /** A value that is kept from step to step, and what it is before the first. */
    Recurrence state(String name, String initial) {
        Expr first = call.compute(initial);
        int start = width;
        Expr stored = Cell.read(first.type(), i -> Cell.before(call.cellKey(), start + i));
        states.put(name, first.type());
        width += first.width();
        call.let(name, new Value.Numeric(isStarted.select(stored, first)));
        return this;
    }

    /** Makes inputs true in the steps in which their events happen or their bools turn true. */
    Recurrence events(String... inputs) {
        for (String input : inputs) {
            Expr given = eventAt(call, input);
            call.let(input, new Value.Numeric(given.as(Type.BOOL)));
            // An event has the state too, so that rewiring an input keeps the cell's size.
            state(input + "Was", "false").set("isOn", input);
            if (given.type() == Type.BOOL) {
                set(input, "isOn && !" + input + "Was");
            }
            set(input + "Was", "isOn");
        }
        return this;
    }

    static Expr eventAt(Call call, String input) {
        if (call.value(input) instanceof Value.ParticleEvent) {
            throw new Fault("wrong-stage", "a particle event happens on the GPU, and only emitBurst can take it.")
                    .ofInput(input);
        }
        return call.has(input) ? call.expr(input) : Expr.FALSE;
    }

    /** Assigns to a state, or names a value for the formulas that follow. */
    Recurrence set(String name, String formula) {
        call.let(name, call.formula(formula));
        return this;
    }

    /** Ends an event, which happens when the first state is true. */
    Expr fires() {
        keep(true);
        return Expr.signal(Cell.now(call.cellKey(), 0), Type.EVENT);
    }

    /** Ends a value that stays as it is from one step to the next. */
    Expr gives(String formula) {
        keep(false);
        return call.compute(formula);
    }

    /**
     * Ends a value that also moves between steps. There it is the second formula, which knows {@code since}, the
     * seconds since the step, and each state of a step earlier as {@code nameBefore}.
     */
    Expr gives(String atStep, String between) {
        keep(false);
        call.sinceStep().ifPresent(since -> call.let("since", new Value.Numeric(since)));
        return call.compute(call.sinceStep().isPresent() ? between : atStep);
    }

    private void keep(boolean isEvent) {
        List<Expr> next = new ArrayList<>();
        int offset = 0;
        for (Map.Entry<String, Type> state : states.entrySet()) {
            String name = state.getKey();
            Type kept = state.getValue();
            Expr value = call.compute(name).spread(kept.width());
            if (value.width() != kept.width()) {
                throw Fault.type("cannot combine " + kept + " with " + value.type() + ".");
            }
            next.add(value);
            int start = offset;
            call.let(name, new Value.Numeric(Cell.read(kept, i -> Cell.now(call.cellKey(), start + i))));
            call.let(name + "Before", new Value.Numeric(Cell.read(kept, i -> Cell.before(call.cellKey(), start + i))));
            offset += kept.width();
        }
        call.keep(new Cell.Filter(call.cellKey(), type, next, isEvent));
    }
}
