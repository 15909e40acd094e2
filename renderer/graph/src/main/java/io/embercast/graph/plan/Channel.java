package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;

/** The signals of one value that comes from outside the effect. */
public record Channel(String key, Type type) {
    private static final Expr TIME = Expr.signal(Signals.TIME, Type.FLOAT);

    /** An event that a client fires. */
    public static Channel event(String name) {
        return new Channel("event " + plain(name), Type.EVENT);
    }

    /** Up to four numbers that a client feeds. */
    public static Channel signal(String name) {
        return new Channel("signal " + plain(name), Type.VEC4);
    }

    /** Whether it has been fed yet. */
    public static Channel isFed(String name) {
        return new Channel("fed " + plain(name), Type.BOOL);
    }

    /** A backtick marks the signals of a {@link Cell}. */
    private static String plain(String name) {
        return name.replace('`', '\'');
    }

    public Term.Signal now(int component) {
        return new Term.Signal(key + " " + component);
    }

    /** A step earlier. */
    public Term.Signal before(int component) {
        return new Term.Signal("before " + key + " " + component);
    }

    public Expr now() {
        return type.width() == 1 ? Expr.signal(now(0), type) : Cell.read(type, this::now);
    }

    /** At a time that may lie up to a step before the present. */
    public Expr at(Expr time, Expr stepSeconds) {
        if (time.term().equals(Signals.TIME)) {
            return now();
        }
        Expr back = Vectors.saturate(TIME.minus(time).over(stepSeconds));
        return now().plus(Cell.read(type, this::before).minus(now()).times(back));
    }
}
