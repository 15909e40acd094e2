package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import java.util.List;

/**
 * A volume. The expressions of its medium may read the variables of {@link Variables} that start with {@code VOLUME}.
 *
 * @param grids those that say where the volume is; the first gives it its voxels
 * @param worldFromGrid from the space of those grids
 * @param detail how many times as fine as the grid its formulas are worked out: 1, 2 or 4
 */
public record VolumePlan(
        String node,
        List<GridResource> grids,
        Expr worldFromGrid,
        boolean isZUp,
        Expr visible,
        Form form,
        int detail,
        Expr stepVoxels,
        Medium medium,
        Surface surface,
        Debug debug) {
    public enum Form {
        /** A surface if the grid is a level set, and otherwise fog. */
        AUTO,
        FOG,
        SURFACE
    }

    /**
     * What light meets in fog. Coefficients are for a metre at a density of 1, and do not vary from place to place.
     *
     * @param tint a factor on scattered light
     * @param emission radiance for each metre, at a density of 1
     * @param glow the same, at any density
     */
    public record Medium(
            Expr density,
            Expr absorption,
            Expr scattering,
            Expr tint,
            Expr emission,
            Expr glow,
            Expr anisotropy,
            Expr multipleScattering,
            Expr gradientShading) {}

    public record Surface(Expr isoValue, Expr color, Expr emitted, Expr roughness) {}

    /** A view that explains the volume. The slice lies across an axis of the grid, at a share of its extent. */
    public record Debug(DebugView view, Axis sliceAxis, Expr sliceShare) {}

    public enum DebugView {
        NONE,
        /** The nodes of all three levels. */
        TREE,
        LEAVES,
        LOWER,
        UPPER,
        SLICE,
        STEPS
    }

    public enum Axis {
        Z,
        X,
        Y
    }

    /** Whether any of its grids holds something at the point. Its formulas count only there. */
    public Expr isInside() {
        return grids.stream()
                .map(it -> it.covers(Variables.VOLUME_POSITION))
                .reduce(Expr::or)
                .orElseThrow();
    }

    public GridResource grid() {
        return grids.get(0);
    }
}
