package io.embercast.graph.expr;

/** Vector algebra, composed from the primitives. */
public final class Vectors {
    private Vectors() {}

    public static Expr sum(Expr vector) {
        return fold(Op.ADD, vector);
    }

    /** Joins all components with one operation. */
    public static Expr fold(Op op, Expr vector) {
        Expr result = vector.pick(0);
        for (int i = 1; i < vector.width(); i++) {
            result = Expr.apply(op, result, vector.pick(i));
        }
        return result;
    }

    public static Expr dot(Expr a, Expr b) {
        return sum(a.times(b));
    }

    public static Expr length(Expr vector) {
        return dot(vector, vector).apply(Op.SQRT);
    }

    /** The zero vector stays zero. */
    public static Expr normalize(Expr vector) {
        return vector.over(length(vector).max(Expr.fixed(1e-20)));
    }

    public static Expr cross(Expr a, Expr b) {
        return a.pick(1, 2, 0).times(b.pick(2, 0, 1)).minus(a.pick(2, 0, 1).times(b.pick(1, 2, 0)));
    }

    public static Expr mix(Expr from, Expr to, Expr share) {
        return from.times(Expr.ONE.minus(share)).plus(to.times(share));
    }

    public static Expr saturate(Expr value) {
        return value.max(Expr.ZERO).min(Expr.ONE);
    }
}
