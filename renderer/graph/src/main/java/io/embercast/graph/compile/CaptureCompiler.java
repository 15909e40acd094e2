package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Cubemap;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.CameraPlan;
import io.embercast.graph.plan.CapturePlan;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles live cubemaps and render textures. */
final class CaptureCompiler {
    private static final int MAX_CAPTURES = 8;
    private static final int MAX_TEXTURE_SIDE = 4096;

    /** Gives the camera that is wired to an input, or else the effect's. */
    interface Cameras {
        @Nullable
        CameraPlan of(Value wired);
    }

    private final Evaluator evaluator;
    private final Stage stage;
    private final Cameras cameras;

    CaptureCompiler(Evaluator evaluator, Stage stage, Cameras cameras) {
        this.evaluator = evaluator;
        this.stage = stage;
        this.cameras = cameras;
    }

    List<CapturePlan> compile(Namespace root) {
        List<CapturePlan> captures = Stream.concat(
                        root.instancesOf(Kind.LIVE_CUBEMAP).stream().map(this::cube),
                        root.instancesOf(Kind.RENDER_TEXTURE).stream().map(this::flat))
                .toList();
        if (captures.size() > MAX_CAPTURES) {
            throw new Fault(
                            "too-large",
                            "an effect has at most " + MAX_CAPTURES + " live cubemaps and render textures.")
                    .atNode(captures.get(MAX_CAPTURES).node());
        }
        return captures;
    }

    private CapturePlan cube(Instance node) {
        Call inputs = evaluator.call(node, stage);
        Expr position = Matrices.transformPoint(
                new Placements(evaluator).worldFromParent(node, stage), inputs.expr("position"));
        try {
            return new CapturePlan.Cube(node.name(), position, Cubemap.sideOf(inputs.constant("resolution")));
        } catch (Fault fault) {
            throw fault.atInput(node.name(), "resolution");
        }
    }

    private CapturePlan flat(Instance node) {
        Call inputs = evaluator.call(node, stage);
        return new CapturePlan.Flat(
                node.name(),
                cameras.of(inputs.value("camera")),
                texels(node, "width"),
                texels(node, "height"),
                inputs.choice("format", CapturePlan.Storage.class));
    }

    private int texels(Instance node, String input) {
        float texels = evaluator.call(node, stage).constant(input);
        if (!(texels >= 1 && texels <= MAX_TEXTURE_SIDE)) {
            throw Fault.value("expected 1 to " + MAX_TEXTURE_SIDE + ", but found " + (long) texels + ".")
                    .atInput(node.name(), input);
        }
        return (int) texels;
    }
}
