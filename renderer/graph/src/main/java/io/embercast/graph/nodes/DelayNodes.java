package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Cell;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The nodes that give a past value. A loop of wires is allowed if it passes through one of them. */
final class DelayNodes {
    private static final int MAX_STEPS = 36_000;
    private static final String INITIAL = "What it gives until then. By default the first value, or 0 in a loop.";

    static final List<NodeType> ALL = List.of(
            function("delay", "A value as it was some time ago. The value may depend on the delay itself.")
                    .any("value")
                    .with(DelayNodes::seconds)
                    .optional("initial", PortType.ANY, INITIAL)
                    .constant()
                    .remembers()
                    .computes(call -> ofValue((Recall) call, "seconds", "seconds / deltaTime")),
            function("history", "A value as it was a number of steps ago. The value may depend on this node itself.")
                    .any("value")
                    .whole("steps", 1, "Up to 36,000.")
                    .constant()
                    .optional("initial", PortType.ANY, INITIAL)
                    .constant()
                    .remembers()
                    .computes(call -> ofValue((Recall) call, "steps", "steps")),
            function("delayEvent", "Each event again, some time later. The event may depend on the delay itself.")
                    .optional("on", PortType.EVENT, "")
                    .with(DelayNodes::seconds)
                    .remembers()
                    .computes(call -> ofEvent((Recall) call)));

    private DelayNodes() {}

    private static Definition seconds(Definition definition) {
        return definition
                .number("seconds", 0.5, "Rounded to whole steps, of which there may be 36,000.")
                .range(0, 5)
                .constant();
    }

    private static int steps(Call call, String input, String formula) {
        float steps = Tape.evaluate(call.compute(formula))[0];
        if (!(steps >= 0 && steps < MAX_STEPS + 0.5)) {
            throw Fault.value("a delay lasts from 0 to %d steps (%s seconds), but %s is %s."
                            .formatted(
                                    MAX_STEPS,
                                    Math.round(MAX_STEPS * Tape.evaluate(call.compute("deltaTime"))[0]),
                                    input,
                                    call.constant(input)))
                    .ofInput(input);
        }
        return Math.round(steps);
    }

    private static Expr ofValue(Recall call, String input, String stepsFormula) {
        int steps = steps(call, input, stepsFormula);
        Expr initial = call.has("initial") ? call.expr("initial") : null;
        Optional<Expr> known = call.unlessInLoop("value");
        Type type = typeOf(known.orElse(null), initial);
        Supplier<Cell.Delay> cell = () -> new Cell.Delay(
                call.cellKey(),
                "delay",
                fitted(call.expr("value"), type),
                initial == null ? null : fitted(initial, type),
                steps,
                false);
        keep(call, known.isPresent(), cell);

        Expr now = Cell.read(type, i -> Cell.now(call.cellKey(), i));
        if (type == Type.BOOL || call.sinceStep().isEmpty()) {
            return now;
        }
        call.let("now", new Value.Numeric(now));
        call.let("before", new Value.Numeric(Cell.read(type, i -> Cell.before(call.cellKey(), i))));
        call.let("since", new Value.Numeric(call.sinceStep().get()));
        return call.compute("now + (now - before) * (min(since, 0) / deltaTime)");
    }

    private static Type typeOf(@Nullable Expr value, @Nullable Expr initial) {
        if (value == null) {
            return initial == null ? Type.FLOAT : initial.type();
        }
        return initial == null || initial.type() == value.type()
                ? value.type()
                : Type.ofWidth(Math.max(value.width(), initial.width()));
    }

    private static Expr fitted(Expr value, Type type) {
        if (type == Type.BOOL ? value.type() != type : value.width() > 1 && value.width() != type.width()) {
            throw Fault.type("a delay of a %s was given a %s. Set initial to a value of the type that it carries."
                    .formatted(type, value.type()));
        }
        return value.spread(type.width());
    }

    /** A bool stays one, and so fires when it turns true. In a loop it would need a second cell, and is refused. */
    private static Expr ofEvent(Recall call) {
        int steps = steps(call, "seconds", "seconds / deltaTime");
        Optional<Expr> known = call.unlessInLoop("on");
        Type type = known.map(Expr::type).orElse(Type.EVENT);
        keep(call, known.isPresent(), () -> {
            Expr on = Recurrence.eventAt(call, "on");
            if (on.type() != type) {
                throw Fault.type("in a loop, delayEvent takes an event and not a bool. Pass it through merge().");
            }
            return new Cell.Delay(call.cellKey(), "delayEvent", on, Expr.FALSE, steps, false);
        });
        return Expr.signal(Cell.now(call.cellKey(), 0), type);
    }

    private static void keep(Recall call, boolean isKnown, Supplier<Cell.Delay> cell) {
        if (isKnown) {
            call.keep(cell.get());
        } else {
            call.closeLoop(() -> call.keep(cell.get().inLoop()));
        }
    }
}
