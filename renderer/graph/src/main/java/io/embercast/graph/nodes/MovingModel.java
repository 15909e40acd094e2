package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.plan.ModelResource;

/**
 * A placed model and how its placement changes. It gives what is at a spot of {@link ModelResource}, in the world.
 *
 * @param placementRate the change of {@code worldFromModel} in a second
 */
public record MovingModel(PlacedModel placed, Expr placementRate) {
    ModelResource resource() {
        return placed.resource();
    }

    Expr position(Expr spot) {
        return Matrices.transformPoint(placed.worldFromModel(), resource().position(spot));
    }

    Expr normal(Expr spot) {
        Expr worldFromNormal = Matrices.transpose(Matrices.inverseAffine(placed.worldFromModel()));
        return Vectors.normalize(
                Matrices.transformVector(worldFromNormal, resource().normal(spot)));
    }

    Expr velocity(Expr spot) {
        return Matrices.transformVector(placed.worldFromModel(), resource().velocity(spot))
                .plus(Matrices.transformPoint(placementRate, resource().position(spot)));
    }
}
