package io.embercast.graph.compile;

import io.embercast.graph.nodes.PlacedModel;
import io.embercast.graph.nodes.Value;

/** Works out the model that an asset or a mesh stands for, where it is wired to an input that takes a model. */
final class Models {
    private final Evaluator evaluator;
    private final Trail underWay = new Trail();

    Models(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    PlacedModel of(Value value, Stage stage) {
        if (value instanceof Value.Asset asset) {
            return PlacedModel.of(asset);
        }
        return value instanceof Instance mesh ? ofMesh(mesh, stage) : (PlacedModel) value;
    }

    PlacedModel ofMesh(Instance mesh, Stage stage) {
        return underWay.following(
                mesh,
                () -> evaluator
                        .call(mesh, stage)
                        .model("source")
                        .placedBy(new Placements(evaluator).worldFromObject(mesh, stage)));
    }
}
