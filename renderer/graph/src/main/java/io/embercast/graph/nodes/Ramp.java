package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Vectors;
import java.util.List;

/**
 * A curve (of numbers) or a gradient (of colours): keys joined by straight lines or by a smooth spline, and level
 * beyond the first and the last. The keys are expressions, so moving one does not recompile.
 */
public record Ramp(PortType type, List<Key> keys, boolean isSmooth) implements Keyed {
    private static final Expr SHORTEST_SPAN = Expr.fixed(1e-9);

    public record Key(Expr at, Expr value) {}

    @Override
    public String describe() {
        return type.word();
    }

    @Override
    public Expr first() {
        return keys.get(0).at();
    }

    @Override
    public Expr last() {
        return keys.get(keys.size() - 1).at();
    }

    @Override
    public Expr sample(Expr at) {
        Expr result = keys.get(0).value();
        for (int i = 0; i + 1 < keys.size(); i++) {
            Expr along = Vectors.saturate(at.minus(keys.get(i).at()).times(Expr.ONE.over(span(i))));
            result = result.plus(isSmooth ? hermite(i, along) : rise(i).times(along));
        }
        return result;
    }

    private Expr hermite(int segment, Expr along) {
        Expr leaving = slopeAt(segment).times(span(segment));
        Expr arriving = slopeAt(segment + 1).times(span(segment));
        Expr cubic = leaving.plus(arriving).minus(rise(segment).times(2));
        Expr square = rise(segment).minus(leaving).minus(cubic);
        return cubic.times(along).plus(square).times(along).plus(leaving).times(along);
    }

    /** The harmonic mean of the neighbouring slopes, which never overshoots a key (Fritsch and Butland, 1984). */
    private Expr slopeAt(int key) {
        if (key == 0 || key == keys.size() - 1) {
            return Expr.ZERO;
        }
        Expr before = rise(key - 1).over(span(key - 1));
        Expr after = rise(key).over(span(key));
        Expr product = before.times(after);
        return Expr.ZERO.isBelow(product).select(product.times(2).over(before.plus(after)), Expr.ZERO);
    }

    private Expr rise(int segment) {
        return keys.get(segment + 1).value().minus(keys.get(segment).value());
    }

    private Expr span(int segment) {
        return keys.get(segment + 1).at().minus(keys.get(segment).at()).max(SHORTEST_SPAN);
    }
}
