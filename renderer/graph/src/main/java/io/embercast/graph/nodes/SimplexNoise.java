package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Noise on a grid of tetrahedra (Ken Perlin, "Noise Hardware", 2001), which needs four corners and not eight. */
final class SimplexNoise {
    /** A corner's reach, squared. Any more and the noise would jump at the faces. */
    private static final Expr REACH = Expr.fixed(0.5);

    private record Corner(Expr hash, Expr offset, Expr falloff) {}

    private SimplexNoise() {}

    static Expr scalar(Expr point) {
        Expr sum = Expr.ZERO;
        for (Corner corner : corners(point)) {
            Expr cube = corner.falloff.times(corner.falloff).times(corner.falloff);
            sum = sum.plus(cube.times(Vectors.dot(LatticeNoise.gradient(corner.hash), corner.offset)));
        }
        return LatticeNoise.withinOne(sum.times(35));
    }

    /** The exact curl of three such noises (Bridson, Hourihan and Nordenstam, "Curl-Noise", 2007). */
    static Expr curl(Expr point) {
        Expr sum = Expr.ZERO;
        for (Corner corner : corners(point)) {
            Expr x = LatticeNoise.gradient(corner.hash);
            Expr y = LatticeNoise.gradient(corner.hash.hash(Expr.fixedBits(1)));
            Expr z = LatticeNoise.gradient(corner.hash.hash(Expr.fixedBits(2)));
            Expr potential = Expr.join(
                    Vectors.dot(x, corner.offset), Vectors.dot(y, corner.offset), Vectors.dot(z, corner.offset));
            Expr curlOfPotential = Expr.join(
                    z.pick(1).minus(y.pick(2)),
                    x.pick(2).minus(z.pick(0)),
                    y.pick(0).minus(x.pick(1)));
            Expr inner = curlOfPotential
                    .times(corner.falloff)
                    .minus(Vectors.cross(corner.offset, potential).times(6));
            sum = sum.plus(inner.times(corner.falloff.times(corner.falloff)));
        }
        return sum.times(12);
    }

    private static List<Corner> corners(Expr point) {
        Expr cell = point.plus(Vectors.sum(point).times(1.0 / 3)).apply(Op.FLOOR);
        Expr offset = point.minus(cell).plus(Vectors.sum(cell).times(1.0 / 6));
        // The tetrahedron's edges follow the axes from the largest offset to the smallest. Ties go to the earlier axis.
        Expr beatsNext = Expr.join(
                Expr.apply(Op.LESS_EQUAL, offset.pick(1, 2), offset.pick(0, 1)),
                offset.pick(0).isBelow(offset.pick(2)));
        Expr beatsPrevious = Expr.ONE.minus(beatsNext.pick(2, 0, 1));
        List<Expr> steps = List.of(
                Expr.fixed(0, 0, 0), beatsNext.min(beatsPrevious), beatsNext.max(beatsPrevious), Expr.fixed(1, 1, 1));
        List<Corner> corners = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Expr away = offset.minus(steps.get(i)).plus(Expr.fixed(i / 6.0));
            Expr falloff = REACH.minus(Vectors.dot(away, away)).max(Expr.ZERO);
            corners.add(new Corner(LatticeNoise.hashOf(cell.plus(steps.get(i)), 0, 0, 0), away, falloff));
        }
        return corners;
    }
}
