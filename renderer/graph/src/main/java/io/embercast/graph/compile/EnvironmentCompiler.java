package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Cubemap;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.plan.EnvironmentPlan;
import io.embercast.graph.plan.Variables;
import java.util.Optional;
import java.util.function.IntFunction;

/** Compiles the environment, and the sky that it shows. */
final class EnvironmentCompiler {

    private final Call inputs;
    private final Expr isVisible;
    private final EnvironmentPlan plan;

    private EnvironmentCompiler(Instance node, Evaluator evaluator, Stage stage) {

        inputs = evaluator.call(node, stage);
        Placements placements = new Placements(evaluator);
        isVisible = placements.isVisible(node, stage);
        Expr placed = placements.worldFromObject(node, stage);
        IntFunction<Expr> axis = i -> Vectors.normalize(Matrices.axis(placed, i));
        plan = new EnvironmentPlan(
                node.name(),
                ((Cubemap) inputs.value("source")).resource(),
                inputs.expr("intensity").max(Expr.ZERO).times(isVisible),
                inputs.expr("diffuse").max(Expr.ZERO),
                inputs.expr("specular").max(Expr.ZERO),
                Matrices.transpose(Matrices.ofAxes(axis.apply(0), axis.apply(1), axis.apply(2), Expr.fixed(0, 0, 0))));
    }

    /** For the environment that the scene names, or else the first. */
    static Optional<EnvironmentCompiler> of(Instance scene, Evaluator evaluator, Stage stage) {
        Optional<Instance> node = evaluator.input(scene, "environment", stage) instanceof Instance chosen
                ? Optional.of(chosen)
                : scene.namespace().instancesOf(Kind.ENVIRONMENT).stream().findFirst();
        return node.map(it -> new EnvironmentCompiler(it, evaluator, stage));
    }

    EnvironmentPlan plan() {
        return plan;
    }

    /** The colour of a pixel of the background. */
    Expr sky(Expr whenHidden) {
        Expr direction = Matrices.transformVector(plan.skyFromWorld(), Variables.SCREEN_DIRECTION);
        Expr color = inputs.has("blur")
                ? plan.source().blurred(direction, inputs.expr("blur"))
                : plan.source().sample(direction);
        return isVisible.select(Expr.join(color.times(plan.intensity()), Expr.ONE), whenHidden);
    }
}
