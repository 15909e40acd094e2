package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.plan.ModelResource;

/** A model, and where it stands in the world. */
public record PlacedModel(ModelResource resource, Expr worldFromModel) implements Value {
    /** An asset as it stands in its file, playing its first clip. */
    public static PlacedModel of(Value.Asset asset) {
        return of(new ModelResource.Stored(asset.name(), "", 1, 0, true));
    }

    static PlacedModel of(ModelResource.Source source) {
        return new PlacedModel(new ModelResource(source), Matrices.IDENTITY);
    }

    @Override
    public String describe() {
        return "a model";
    }

    public PlacedModel placedBy(Expr outerFromWorld) {
        return new PlacedModel(resource, Matrices.multiply(outerFromWorld, worldFromModel));
    }
}
