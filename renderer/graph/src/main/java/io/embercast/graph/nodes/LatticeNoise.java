package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Vectors;
import java.util.function.BinaryOperator;

/** Noise on the cubic grid of whole coordinates. */
final class LatticeNoise {
    private static final Expr SEED = Expr.fixedBits(0x9e3779b9);

    private LatticeNoise() {}

    static Expr value(Expr point) {
        return blendCorners(point, (hash, offset) -> signed(hash.apply(Op.UNIT)));
    }

    /** Ken Perlin, "Improving Noise", 2002, with hashed gradients. */
    static Expr perlin(Expr point) {
        Expr noise = blendCorners(point, (hash, offset) -> Vectors.dot(gradient(hash), offset));
        return withinOne(noise.times(1.3));
    }

    /** Steven Worley, "A Cellular Texture Basis Function", 1996, with one point in each cell. */
    static Expr worley(Expr point) {
        Expr cell = point.apply(Op.FLOOR);
        Expr inside = point.minus(cell);
        Expr nearest = Expr.fixed(9);
        for (int i = 0; i < 27; i++) {
            int[] step = {i / 9 - 1, i / 3 % 3 - 1, i % 3 - 1};
            Expr away = threeUnits(hashOf(cell, step))
                    .plus(Expr.fixed(step[0], step[1], step[2]))
                    .minus(inside);
            nearest = nearest.min(Vectors.dot(away, away));
        }
        return nearest.apply(Op.SQRT);
    }

    private static Expr blendCorners(Expr point, BinaryOperator<Expr> ofHashAndOffset) {
        Expr cell = point.apply(Op.FLOOR);
        Expr t = point.minus(cell);
        Expr ease = t.times(6)
                .minus(Expr.fixed(15))
                .times(t)
                .plus(Expr.fixed(10))
                .times(t)
                .times(t)
                .times(t);
        Expr[] values = new Expr[8];
        for (int i = 0; i < 8; i++) {
            int[] step = {i & 1, i >> 1 & 1, i >> 2};
            values[i] = ofHashAndOffset.apply(hashOf(cell, step), t.minus(Expr.fixed(step[0], step[1], step[2])));
        }
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < 4 >> axis; i++) {
                values[i] = Vectors.mix(values[2 * i], values[2 * i + 1], ease.pick(axis));
            }
        }
        return values[0];
    }

    /** The hash of a grid point. Axis by axis, so that neighbours share part of the work. */
    static Expr hashOf(Expr cell, int... step) {
        Expr hash = SEED;
        for (int axis = 0; axis < 3; axis++) {
            hash = hash.hash(cell.pick(axis).plus(Expr.fixed(step[axis])).apply(Op.BITS_OF));
        }
        return hash;
    }

    /** A vector with each component from -1 to 1. */
    static Expr gradient(Expr hash) {
        return signed(threeUnits(hash));
    }

    static Expr withinOne(Expr noise) {
        return noise.max(Expr.fixed(-1)).min(Expr.ONE);
    }

    private static Expr threeUnits(Expr hash) {
        Expr shifted = hash.apply(Op.UNIT).times(Expr.fixed(1, 256, 65536));
        return shifted.minus(shifted.apply(Op.FLOOR));
    }

    private static Expr signed(Expr unit) {
        return unit.times(2).minus(Expr.ONE);
    }
}
