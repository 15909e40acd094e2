package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The state of one signal with memory: a row of numbers, which expressions read as signals. */
public sealed interface Cell {
    /** Where it stands in the document. */
    String key();

    /** The node type that made it. */
    String type();

    /** How many numbers it shows. */
    int width();

    /** Every expression that a step computes for it. */
    List<Expr> inputs();

    /**
     * State that follows from its inputs and from itself a step ago.
     *
     * @param next the state after a step, in parts
     * @param isEvent true when the first number says that something happened in this step
     */
    record Filter(String key, String type, List<Expr> next, boolean isEvent) implements Cell {
        @Override
        public int width() {
            return next.stream().mapToInt(Expr::width).sum();
        }

        @Override
        public List<Expr> inputs() {
            return next;
        }
    }

    /**
     * A value as it was some steps ago.
     *
     * @param initial what it gives until then; null for the first value, or for 0 in a loop
     * @param isInLoop true when the value depends on this delay, which then lasts at least one step
     */
    record Delay(
            String key, String type, Expr value, @Nullable Expr initial, int steps, boolean isInLoop) implements Cell {
        public Delay inLoop() {
            return new Delay(key, type, value, initial, Math.max(1, steps), true);
        }

        @Override
        public int width() {
            return value.width();
        }

        @Override
        public List<Expr> inputs() {
            return initial == null ? List.of(value) : List.of(value, initial);
        }
    }

    /** One number of a cell after the last step. */
    static Term.Signal now(String key, int index) {
        return new Term.Signal("now" + index + "`" + key);
    }

    /** The same a step earlier. */
    static Term.Signal before(String key, int index) {
        return new Term.Signal("before" + index + "`" + key);
    }

    /** False during a cell's first step. */
    static Term.Signal started(String key) {
        return new Term.Signal("started`" + key);
    }

    /** The key of the cell that a term reads, or empty. */
    static String ownerOf(Term term) {
        int mark = term instanceof Term.Signal signal ? signal.key().indexOf('`') : -1;
        return mark < 0 ? "" : ((Term.Signal) term).key().substring(mark + 1);
    }

    /** A value whose components are signals. */
    static Expr read(Type type, IntFunction<Term.Signal> component) {
        Expr[] parts = new Expr[type.width()];
        Arrays.setAll(parts, i -> Expr.signal(component.apply(i), Type.FLOAT));
        return Expr.join(parts).as(type);
    }
}
