package io.embercast.graph.expr;

import java.util.Arrays;
import java.util.function.IntFunction;

/** 4 by 4 matrices, composed from the primitives. They multiply column vectors, as in GLSL. */
public final class Matrices {
    public static final Expr IDENTITY = Expr.fixed(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

    private static final Expr ORIGIN = Expr.fixed(0, 0, 0);

    private Matrices() {}

    public static Expr ofColumns(IntFunction<Expr> column) {
        return Expr.join(column.apply(0), column.apply(1), column.apply(2), column.apply(3));
    }

    public static Expr column(Expr matrix, int index) {
        return matrix.pick(4 * index, 4 * index + 1, 4 * index + 2, 4 * index + 3);
    }

    /** Where the matrix puts the X, Y or Z axis; index 3 gives where it puts the origin. */
    public static Expr axis(Expr matrix, int index) {
        return matrix.pick(4 * index, 4 * index + 1, 4 * index + 2);
    }

    public static Expr origin(Expr matrix) {
        return axis(matrix, 3);
    }

    public static Expr ofAxes(Expr x, Expr y, Expr z, Expr origin) {
        return Expr.join(x, Expr.ZERO, y, Expr.ZERO, z, Expr.ZERO, origin, Expr.ONE);
    }

    public static Expr transformVector(Expr matrix, Expr vector) {
        return axis(matrix, 0)
                .times(vector.pick(0))
                .plus(axis(matrix, 1).times(vector.pick(1)))
                .plus(axis(matrix, 2).times(vector.pick(2)));
    }

    public static Expr transformPoint(Expr matrix, Expr point) {
        return transformVector(matrix, point).plus(origin(matrix));
    }

    /** The product of a matrix with a vec4 or with another matrix. */
    public static Expr multiply(Expr matrix, Expr right) {
        if (right.type() == Type.MAT4) {
            return ofColumns(i -> multiply(matrix, column(right, i)));
        }
        Expr sum = column(matrix, 0).times(right.pick(0));
        for (int i = 1; i < 4; i++) {
            sum = sum.plus(column(matrix, i).times(right.pick(i)));
        }
        return sum;
    }

    public static Expr transpose(Expr matrix) {
        return ofColumns(i -> matrix.pick(i, 4 + i, 8 + i, 12 + i));
    }

    /** The inverse of an affine matrix. One that flattens space has none, and gives zeros. */
    public static Expr inverseAffine(Expr matrix) {
        Expr[] rows = new Expr[3];
        Arrays.setAll(rows, i -> Vectors.cross(axis(matrix, (i + 1) % 3), axis(matrix, (i + 2) % 3)));
        Expr determinant = Vectors.dot(rows[0], axis(matrix, 0));
        Expr factor = determinant.not().select(Expr.ZERO, Expr.ONE.over(determinant));
        Expr linear = transpose(ofAxes(rows[0].times(factor), rows[1].times(factor), rows[2].times(factor), ORIGIN));
        Expr origin = transformVector(linear, origin(matrix)).apply(Op.NEGATE);
        return ofAxes(axis(linear, 0), axis(linear, 1), axis(linear, 2), origin);
    }

    /** The mean length of the three axes: the factor by which a particle's size grows. */
    public static Expr meanScale(Expr matrix) {
        Expr total = Vectors.length(axis(matrix, 0))
                .plus(Vectors.length(axis(matrix, 1)))
                .plus(Vectors.length(axis(matrix, 2)));
        return total.over(Expr.fixed(3));
    }

    /**
     * Scales, then rotates, then moves.
     *
     * @param rotation degrees about the fixed X, then Y, then Z axis, or a quaternion as x, y, z, w
     */
    public static Expr compose(Expr position, Expr rotation, Expr scale) {
        Expr turn = rotation.width() == 4 ? Vectors.normalize(rotation) : quaternionOfEuler(rotation);
        return ofAxes(
                rotate(turn, Expr.fixed(1, 0, 0)).times(scale.pick(0)),
                rotate(turn, Expr.fixed(0, 1, 0)).times(scale.pick(1)),
                rotate(turn, Expr.fixed(0, 0, 1)).times(scale.pick(2)),
                position);
    }

    public static Expr quaternionOfEuler(Expr degrees) {
        Expr half = degrees.times(Math.PI / 360);
        Expr sin = half.apply(Op.SIN);
        Expr cos = half.apply(Op.COS);
        Expr own = sin.times(cos.pick(1, 2, 0)).times(cos.pick(2, 0, 1));
        Expr others = cos.times(sin.pick(1, 2, 0)).times(sin.pick(2, 0, 1));
        Expr w = Vectors.fold(Op.MULTIPLY, cos).plus(Vectors.fold(Op.MULTIPLY, sin));
        return Expr.join(own.plus(others.times(Expr.fixed(-1, 1, -1))), w);
    }

    private static Expr rotate(Expr quaternion, Expr vector) {
        Expr twice = Vectors.cross(quaternion.xyz(), vector).times(2);
        return vector.plus(twice.times(quaternion.pick(3))).plus(Vectors.cross(quaternion.xyz(), twice));
    }
}
