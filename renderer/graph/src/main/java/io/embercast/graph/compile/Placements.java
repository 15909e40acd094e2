package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.nodes.Call;

/** Where scene objects stand and whether they show, with their parents taken in. */
final class Placements {
    private final Evaluator evaluator;

    Placements(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    Expr worldFromObject(Instance object, Stage stage) {
        Call inputs = evaluator.call(object, stage);
        Expr rotation = inputs.has("rotation") ? inputs.expr("rotation") : Expr.fixed(0, 0, 0);
        Expr parentFromObject = Matrices.compose(inputs.expr("position"), rotation, inputs.expr("scale"));
        return inputs.has("parent")
                ? Matrices.multiply(worldFromParent(object, stage), parentFromObject)
                : parentFromObject;
    }

    Expr worldFromParent(Instance object, Stage stage) {
        return evaluator.input(object, "parent", stage) instanceof Instance parent
                ? evaluator.following(object, () -> worldFromObject(parent, stage))
                : Matrices.IDENTITY;
    }

    Expr isVisible(Instance object, Stage stage) {
        Expr own = evaluator.input(object, "visible", stage).expr();
        return evaluator.input(object, "parent", stage) instanceof Instance parent
                ? own.and(evaluator.following(object, () -> isVisible(parent, stage)))
                : own;
    }
}
