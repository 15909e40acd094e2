package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import java.util.List;

/** One attribute of a point grid. The attribute {@code P} gives positions in the grid's own space. */
public record PointResource(Recipe points, String attribute) implements Resource {
    @Override
    public String asset() {
        return "";
    }

    @Override
    public List<String> assets() {
        return points.assets();
    }

    /** A point's first three numbers, and in w whether there are such a point and such an attribute. */
    public Expr at(Expr index, Expr repeats) {
        return Expr.lookup(this, "at", Type.VEC4, index, repeats);
    }
}
