package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.plan.GridResource;
import java.util.HashMap;
import java.util.Map;

/**
 * The grids of a source, and where they stand in the world.
 *
 * @param names for each role, the name of its grid; without one, the usual names are looked for
 */
public record PlacedGrid(GridResource.Source source, Map<GridResource.Role, String> names, Expr worldFromGrid)
        implements Value {
    static final float USUAL_FRAMES_PER_SECOND = 24;

    /** An asset as it stands in its file. */
    public static PlacedGrid of(Value.Asset asset) {
        return of(new GridResource.Stored(asset.name(), USUAL_FRAMES_PER_SECOND, 0, true));
    }

    static PlacedGrid of(GridResource.Source source) {
        return new PlacedGrid(source, Map.of(), Matrices.IDENTITY);
    }

    @Override
    public String describe() {
        return "a grid";
    }

    public GridResource resource(GridResource.Role role) {
        return new GridResource(source, role, names.getOrDefault(role, ""));
    }

    /** The same, where a role has the grid of this name. An empty name changes nothing. */
    public PlacedGrid naming(GridResource.Role role, String name) {
        Map<GridResource.Role, String> more = new HashMap<>(names);
        more.put(role, name);
        return name.isEmpty() ? this : new PlacedGrid(source, more, worldFromGrid);
    }

    public PlacedGrid placedBy(Expr outerFromWorld) {
        return new PlacedGrid(source, names, Matrices.multiply(outerFromWorld, worldFromGrid));
    }

    Expr gridFromWorld(Expr point) {
        return Matrices.transformPoint(Matrices.inverseAffine(worldFromGrid), point);
    }

    /** Gradients and normals move by the transposed inverse. */
    public Expr worldFromGridGradient(Expr gradient) {
        return Matrices.transformVector(Matrices.transpose(Matrices.inverseAffine(worldFromGrid)), gradient);
    }
}
