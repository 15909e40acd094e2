package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Vectors;
import java.util.List;

/** Keyframes, each with a cubic Bézier easing as in CSS. All of it is data, so no change to a key recompiles. */
public record Keys(List<Key> keys) implements Keyed {
    /** The easing that stays at a key's value until the next. */
    public static final List<Double> HOLD = List.of(-1.0, 0.0, 0.0, 0.0);

    /** Each halves the error, and a straight line through the last two ends does the rest. */
    private static final int BISECTIONS = 10;

    /** The easing is the two inner control points of the way to the next key, as x1, y1, x2, y2 */
    public record Key(Expr at, Expr value, Expr easing) {}

    @Override
    public String describe() {
        return "keys";
    }

    @Override
    public Expr first() {
        return keys.get(0).at();
    }

    @Override
    public Expr last() {
        return keys.get(keys.size() - 1).at();
    }

    /** It picks the two keys first, so that one curve is solved however many there are. */
    @Override
    public Expr sample(Expr at) {
        Key from = keys.get(0);
        Key to = keys.get(Math.min(1, keys.size() - 1));
        for (int i = 1; i < keys.size(); i++) {
            Expr isAhead = at.isBelow(keys.get(i).at());
            from = choose(isAhead, from, keys.get(i));
            to = choose(isAhead, to, keys.get(Math.min(i + 1, keys.size() - 1)));
        }
        Expr along = Vectors.saturate(
                at.minus(from.at()).over(to.at().minus(from.at()).max(Expr.fixed(1e-9))));
        Expr isHeld = from.easing().pick(0).isBelow(Expr.ZERO);
        return from.value()
                .plus(to.value().minus(from.value()).times(isHeld.select(Expr.ZERO, eased(along, from.easing()))));
    }

    private static Key choose(Expr isFirst, Key first, Key second) {
        return new Key(
                isFirst.select(first.at(), second.at()),
                isFirst.select(first.value(), second.value()),
                isFirst.select(first.easing(), second.easing()));
    }

    private static Expr eased(Expr x, Expr easing) {
        Expr low = Expr.ZERO;
        double width = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            width /= 2;
            Expr middle = low.plus(Expr.fixed(width));
            low = bezier(middle, easing.pick(0), easing.pick(2)).isBelow(x).select(middle, low);
        }
        Expr start = bezier(low, easing.pick(0, 1), easing.pick(2, 3));
        Expr rise = bezier(low.plus(Expr.fixed(width)), easing.pick(0, 1), easing.pick(2, 3))
                .minus(start);
        Expr share = Vectors.saturate(x.minus(start.pick(0)).over(rise.pick(0).max(Expr.fixed(1e-12))));
        return start.pick(1).plus(rise.pick(1).times(share));
    }

    private static Expr bezier(Expr t, Expr second, Expr third) {
        Expr rest = Expr.ONE.minus(t);
        return second.times(rest)
                .plus(third.times(t))
                .times(rest.times(3))
                .plus(t.times(t))
                .times(t);
    }
}
