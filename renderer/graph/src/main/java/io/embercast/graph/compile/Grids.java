package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.PlacedGrid;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.GridResource;

/** Works out the grids that an asset or a volume stands for, where it is wired to an input that takes a grid. */
final class Grids {
    private static final Expr Y_UP_FROM_Z_UP = Expr.fixed(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

    private final Evaluator evaluator;
    private final Trail underWay = new Trail();

    Grids(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    PlacedGrid of(Value value, Stage stage) {
        if (value instanceof Value.Asset asset) {
            return PlacedGrid.of(asset);
        }
        return value instanceof Instance volume ? ofVolume(volume, stage) : (PlacedGrid) value;
    }

    PlacedGrid ofVolume(Instance volume, Stage stage) {
        return underWay.following(volume, () -> {
            Call inputs = evaluator.call(volume, stage);
            PlacedGrid grid = inputs.grid("source");
            for (GridResource.Role role : GridResource.Role.values()) {
                grid = grid.naming(role, inputs.text(role.input()));
            }
            return grid.placedBy(inputs.text("upAxis").equals("z") ? Y_UP_FROM_Z_UP : Matrices.IDENTITY)
                    .placedBy(new Placements(evaluator).worldFromObject(volume, stage));
        });
    }
}
