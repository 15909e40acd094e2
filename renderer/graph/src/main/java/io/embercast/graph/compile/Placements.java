package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import java.util.function.Supplier;

/** Where scene objects stand and whether they show, with their parents taken in. */
final class Placements {
    private final Evaluator evaluator;

    Placements(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    Expr worldFromObject(Instance object, Stage stage) {
        return once(object, "worldMatrix", stage, () -> {
            Call inputs = evaluator.call(object, stage);
            Expr local = Matrices.compose(position(object, stage), rotation(object, stage), inputs.expr("scale"));
            Expr world = hasSpace(inputs) ? Matrices.multiply(worldFromParent(object, stage), local) : local;
            if (!isTurnedInWorld(inputs) && !inputs.has("worldPosition")) {
                return world;
            }
            inputs.let("world", new Value.Numeric(world));
            inputs.let("origin", new Value.Numeric(worldPosition(object, stage)));
            return inputs.compute(
                    isTurnedInWorld(inputs)
                            ? "transform(origin, %s, %s)"
                                    .formatted(
                                            inputs.has("worldRotation") ? "worldRotation" : "rotationOf(world)",
                                            inputs.has("worldScale") ? "worldScale" : "scaleOf(world)")
                            : "mat4(world[0], world[1], world[2], vec4(origin, 1))");
        });
    }

    private static boolean isTurnedInWorld(Call inputs) {
        return inputs.has("worldRotation") || inputs.has("worldScale");
    }

    private static boolean hasSpace(Call inputs) {
        return inputs.has("parent") || inputs.has("matrix");
    }

    /** From the space that the object's position, rotation and scale are given in. */
    Expr worldFromParent(Instance object, Stage stage) {
        return once(object, "space", stage, () -> {
            Call inputs = evaluator.call(object, stage);
            Expr parent =
                    inputs.value("parent") instanceof Instance it ? worldFromObject(it, stage) : Matrices.IDENTITY;
            boolean hasMatrix = object.type().port("matrix").isPresent() && inputs.has("matrix");
            return hasMatrix ? Matrices.multiply(parent, inputs.expr("matrix")) : parent;
        });
    }

    Expr parentFromObject(Instance object, Stage stage) {
        Expr world = worldFromObject(object, stage);
        return evaluator.input(object, "parent", stage) instanceof Instance parent
                ? Matrices.multiply(Matrices.inverseAffine(worldFromObject(parent, stage)), world)
                : world;
    }

    /** It reads neither rotation nor scale, so those may depend on it. */
    Expr worldPosition(Instance object, Stage stage) {
        Call inputs = evaluator.call(object, stage);
        return inputs.has("worldPosition")
                ? inputs.expr("worldPosition")
                : Matrices.transformPoint(worldFromParent(object, stage), inputs.expr("position"));
    }

    Expr position(Instance object, Stage stage) {
        Call inputs = evaluator.call(object, stage);
        return inputs.has("worldPosition")
                ? Matrices.transformPoint(
                        Matrices.inverseAffine(worldFromParent(object, stage)), inputs.expr("worldPosition"))
                : inputs.expr("position");
    }

    /** A camera aims at the origin unless it is turned. Anything else that is aimed turns on from there. */
    private Expr rotation(Instance object, Stage stage) {
        Call inputs = evaluator.call(object, stage);
        boolean isCamera = object.kind() == Kind.CAMERA;
        if (!inputs.has("lookAt") && inputs.has("rotation")) {
            return inputs.expr("rotation");
        }
        inputs.let("from", new Value.Numeric(position(object, stage)));
        String aim = inputs.has("lookAt") ? "quaternionLookAt(lookAt - from)" : "quaternionLookAt(-from)";
        return inputs.compute(isCamera ? aim : "quaternionMultiply(" + aim + ", rotation)");
    }

    Expr isVisible(Instance object, Stage stage) {
        return once(object, "visible", stage, () -> {
            Expr own = evaluator.input(object, "visible", stage).expr();
            return evaluator.input(object, "parent", stage) instanceof Instance parent
                    ? own.and(isVisible(parent, stage))
                    : own;
        });
    }

    private Expr once(Instance object, String aspect, Stage stage, Supplier<Expr> work) {
        return evaluator
                .aspect(object, aspect, stage, () -> new Value.Numeric(work.get()))
                .expr();
    }
}
