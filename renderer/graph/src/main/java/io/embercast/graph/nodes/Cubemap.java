package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.plan.CubeResource;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;

/** What an input of the type {@link PortType#CUBEMAP} holds. */
public record Cubemap(CubeResource resource) implements Value {
    static final int USUAL_SIDE = 256;
    private static final int SMALLEST_SIDE = 16;
    private static final int LARGEST_SIDE = 2048;

    /** An asset stands for the sky that it holds, and a colour for a sky of that formula. */
    static Cubemap of(Value value) {
        if (value instanceof Value.Asset asset) {
            return new Cubemap(new CubeResource.Stored(asset.name(), CubeResource.Layout.AUTO));
        }
        if (value instanceof Value.Numeric) {
            Expr color = PortType.COLOR.convert(value.expr());
            return ofFormula(color, color.rate().isOnGpu() ? USUAL_SIDE : SMALLEST_SIDE);
        }
        if (value instanceof Cubemap cubemap) {
            return cubemap;
        }
        throw PortType.CUBEMAP.mismatch(value.describe());
    }

    static Cubemap ofFormula(Expr color, int side) {
        if (Walk.anyPart(color, part -> part.term() instanceof Term.Variable && part != Variables.SCREEN_DIRECTION)) {
            throw new Fault(
                    "wrong-stage", "a sky may vary by screen.direction and time, but not by particle or pixel.");
        }
        return new Cubemap(new CubeResource.Formula(color.xyz(), side));
    }

    /** The side of a face in texels, for the resolution that a user asks for. */
    public static int sideOf(float resolution) {
        if (!(resolution >= SMALLEST_SIDE && resolution <= LARGEST_SIDE)) {
            throw Fault.value("expected a resolution of " + SMALLEST_SIDE + " to " + LARGEST_SIDE + ", but found "
                    + (long) resolution + ".");
        }
        return Integer.highestOneBit(2 * (int) resolution - 1);
    }

    @Override
    public String describe() {
        return "a cubemap";
    }
}
