package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.ModelLook;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Map;

/** Compiles the output blocks of one system. */
final class OutputCompiler {
    private static final int MAX_SEGMENTS = 64;

    private final Evaluator evaluator;
    private final Stage system;
    private final Stage particle;
    private final Stage corner;
    private final Stage pixel;
    /** The metres that one unit of the simulation's space is. */
    private final Expr scale;

    private final Expr sizeMetres;

    OutputCompiler(Evaluator evaluator, Stages stages, Stage system, Map<Attribute, Expr> shown, Expr scale) {
        this.evaluator = evaluator;
        this.system = system;
        this.scale = scale;
        particle = stages.particle(system, "a value for a whole particle", shown);
        corner = Stages.corner(particle);
        pixel = Stages.pixel(corner);
        sizeMetres = particle.builtIn("particle.size").times(scale);
    }

    static boolean readsMatrix(Evaluator evaluator, Stage system, Value outputs) {
        return Instance.listed(outputs).stream()
                .filter(output -> output.type().port("orientation").isPresent())
                .anyMatch(output ->
                        evaluator.call(output, system).text("orientation").equals("matrix"));
    }

    List<OutputPlan> compile(Value outputs) {
        return Instance.keyed(outputs).entrySet().stream()
                .filter(it -> !isMesh(it.getValue()))
                .map(it -> output(it.getKey(), it.getValue()))
                .toList();
    }

    List<ModelLook> models(Value outputs) {
        return Instance.listed(outputs).stream()
                .filter(OutputCompiler::isMesh)
                .map(node -> MeshCompiler.ofParticles(node, evaluator, system, particle))
                .toList();
    }

    private static boolean isMesh(Instance output) {
        return output.type().port("material").isPresent();
    }

    private OutputPlan output(String key, Instance node) {
        Call inputs = evaluator.call(node, corner);
        OutputPlan.Blend blend = inputs.choice("blend", OutputPlan.Blend.class);
        boolean dependsOnOrder = blend == OutputPlan.Blend.NORMAL || blend == OutputPlan.Blend.PREMULTIPLIED;
        String order = inputs.text("order");
        OutputPlan.Geometry geometry = geometry(node);
        return new OutputPlan(
                key,
                node.name(),
                geometry,
                evaluator.result(node, pixel).expr(),
                inputs.has("offset") ? inputs.expr("offset") : null,
                blend,
                order.equals("depth") || (order.equals("auto") && dependsOnOrder),
                inputs.text("shading").equals("lit"),
                evaluator.input(node, "softness", particle).expr());
    }

    private OutputPlan.Geometry geometry(Instance node) {
        Call inputs = evaluator.call(node, particle);
        if (node.type().name().equals("outputQuad")) {
            return new OutputPlan.Quad(
                    inputs.choice("orientation", OutputPlan.Orientation.class),
                    inputs.choice("shape", OutputPlan.Outline.class),
                    inputs.expr("scale").times(sizeMetres),
                    inputs.expr("axis"),
                    // A streak reaches back no farther than the place of birth.
                    inputs.expr("stretch").max(Expr.ZERO).min(particle.builtIn("particle.age")));
        }
        Expr width = evaluator.input(node, "width", corner).expr().times(scale);
        if (node.type().name().equals("outputRibbon")) {
            return new OutputPlan.Ribbon(width);
        }
        Call constants = evaluator.call(node, system);
        float segments = constants.constant("segments");
        if (!(segments >= 1 && segments <= MAX_SEGMENTS)) {
            throw Fault.value("expected 1 to " + MAX_SEGMENTS + ", but found " + (long) segments + ".")
                    .atInput(node.name(), "segments");
        }
        float seconds = constants.constant("seconds");
        return new OutputPlan.Trail(
                width, particle.builtIn("particle.age"), seconds > 0 ? Math.min(seconds, 3600) : 0, (int) segments);
    }
}
