package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.PlacedModel;
import io.embercast.graph.plan.MeshPlan;
import io.embercast.graph.plan.ModelLook;
import io.embercast.graph.plan.SurfaceVariables;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the meshes and the texts of an effect. */
final class MeshCompiler {
    private static final int MAX_INSTANCES = 1_000_000;

    private MeshCompiler() {}

    static List<MeshPlan> compile(Namespace root, Evaluator evaluator, Stage perStep) {
        return Stream.concat(
                        root.instancesOf(Kind.MESH).stream().map(node -> mesh(node, evaluator, perStep)),
                        root.instancesOf(Kind.TEXT).stream()
                                .flatMap(node -> TextCompiler.compile(node, evaluator, perStep)))
                .toList();
    }

    private static MeshPlan mesh(Instance node, Evaluator evaluator, Stage perStep) {
        Placements placements = new Placements(evaluator);
        Call inputs = evaluator.call(node, perStep);
        PlacedModel model = inputs.model("source");
        Expr worldFromMesh = placements.worldFromObject(node, perStep);
        Stage instance =
                SurfaceStages.instance(perStep, inputs.has("instances") ? SurfaceVariables.INSTANCE : Expr.ZERO);
        Expr meshFromObject = model.worldFromModel();
        MeshPlan.Instances instances = null;
        if (inputs.has("instances")) {
            meshFromObject = meshFromInstance(node, evaluator, instance, model);
            instances = new MeshPlan.Instances(
                    inputs.expr("instances").max(Expr.ZERO).min(Expr.fixed(MAX_INSTANCES)),
                    onCpu(node, evaluator, perStep, model));
        }
        Expr worldFromObject = Matrices.multiply(worldFromMesh, meshFromObject);
        return new MeshPlan(
                MaterialCompiler.lookOf(
                        node, model.resource(), worldFromObject, Expr.ONE, evaluator, perStep, instance),
                instances == null ? worldFromObject : worldFromMesh,
                placements.isVisible(node, perStep),
                instances,
                null);
    }

    private static Expr meshFromInstance(Instance node, Evaluator evaluator, Stage stage, PlacedModel model) {
        return Matrices.multiply(
                evaluator.input(node, "instanceTransform", stage).expr(), model.worldFromModel());
    }

    private static @Nullable Expr onCpu(Instance node, Evaluator evaluator, Stage perStep, PlacedModel model) {
        Stage stage = SurfaceStages.instance(perStep, Expr.signal(MeshPlan.INSTANCE, Type.FLOAT));
        Expr transform = meshFromInstance(node, evaluator, stage, model);
        return transform.rate().isOnGpu() ? null : transform;
    }

    /**
     * What an {@code outputMesh} draws.
     *
     * @param particle its attributes are in the space of the simulation
     */
    static ModelLook ofParticles(Instance node, Evaluator evaluator, Stage system, Stage particle) {
        PlacedModel model = evaluator.call(node, system).model("source");
        Stage one = particle.with(
                "a value for a whole particle",
                Rate.PARTICLE,
                Map.of("surface.instance", particle.builtIn("particle.index")));
        Expr worldFromParticle =
                evaluator.result(node, SurfaceStages.viewed(one)).expr();
        return MaterialCompiler.lookOf(
                node,
                model.resource(),
                Matrices.multiply(worldFromParticle, model.worldFromModel()),
                evaluator.input(node, "color", one).expr(),
                evaluator,
                system,
                one);
    }
}
