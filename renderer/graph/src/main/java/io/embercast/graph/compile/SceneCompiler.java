package io.embercast.graph.compile;

import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.CodeNodes;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.CameraPlan;
import io.embercast.graph.plan.LightPlan;
import io.embercast.graph.plan.ScenePlan;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compiles the scene's settings, its camera and its lights, with defaults for those that are missing. */
final class SceneCompiler {
    private static final int MAX_LIGHTS = 8;
    private static final int MAX_STEPS_PER_SECOND = 1000;
    private static final List<LightPlan> DEFAULT_LIGHTS = List.of(
            LightPlan.directional(Vectors.normalize(Expr.datum(0.6, -0.7, -0.4)), Expr.datum(3.3, 3.1, 2.8)),
            LightPlan.ambient(Expr.datum(0.14, 0.17, 0.22)));

    private final Effect effect;
    private final Namespace root;
    private final Evaluator evaluator;
    private final Placements placements;
    private final Cameras cameras;
    private final Instance scene;
    private final int stepsPerSecond;
    private final Stages stages;

    SceneCompiler(Effect effect, Namespace root, Evaluator evaluator) {
        this.effect = effect;
        this.root = root;
        this.evaluator = evaluator;
        placements = new Placements(evaluator);
        cameras = new Cameras(evaluator);
        scene = onlyScene(root);
        float steps = evaluator.call(scene, Stages.anywhere()).constant("stepsPerSecond");
        if (!(steps >= 1 && steps <= MAX_STEPS_PER_SECOND)) {
            throw Fault.value("expected 1 to " + MAX_STEPS_PER_SECOND + ", but found " + (long) steps + ".")
                    .atInput(scene.name(), "stepsPerSecond");
        }
        stepsPerSecond = (int) steps;
        stages = new Stages(effect.seed(), stepsPerSecond);
        root.instancesOf(Kind.GROUP).forEach(group -> placements.worldFromObject(group, stages.perStep()));
    }

    private static Instance onlyScene(Namespace root) {
        List<Instance> scenes = root.instancesOf(Kind.SCENE);
        if (scenes.size() > 1) {
            throw new Fault(
                            "second-scene",
                            "an effect has one scene, and that is "
                                    + Words.quote(scenes.get(0).name()) + ".")
                    .atNode(scenes.get(1).name());
        }

        return scenes.isEmpty() ? Instance.withDefaults(root, "scene") : scenes.get(0);
    }

    Stages stages() {
        return stages;
    }

    ScenePlan scene() {
        Call inputs = evaluator.call(scene, stages.perStep());
        float duration = inputs.constant("duration");
        if (!(duration >= 0)) {
            throw Fault.value("expected 0 or more seconds, but found " + duration + ".")
                    .atInput(scene.name(), "duration");
        }
        Optional<EnvironmentCompiler> environment = EnvironmentCompiler.of(scene, evaluator, stages.perStep());
        Expr background = evaluator
                .input(scene, "background", Stages.pixel(SurfaceStages.viewed(stages.perStep())))
                .expr();
        boolean showsSky = environment.isPresent() && !scene.node().inputs().containsKey("background");
        return new ScenePlan(
                scene.name(),
                stepsPerSecond,
                duration,
                inputs.constant("loop") != 0,
                showsSky ? environment.get().sky(background) : background,
                inputs.text("toneMapper"),
                inputs.expr("exposure"),
                new PostCompiler(scene, evaluator, stages.perStep()).compile(),
                root.instancesOf(Kind.FUNCTION).stream()
                        .flatMap(it -> CodeNodes.codeOf(it.name(), it.node(), it.type()).stream())
                        .toList(),
                environment.map(EnvironmentCompiler::plan).orElse(null),
                new CaptureCompiler(evaluator, stages.perStep(), this::cameraOf).compile(root),
                effect::meaning,
                effect.assets().keySet());
    }

    private @Nullable CameraPlan cameraOf(Value wired) {
        return wired instanceof Instance chosen ? cameras.plan(chosen, stages.perStep()) : camera();
    }

    @Nullable
    CameraPlan camera() {
        // One that is not in use is still checked.
        root.instancesOf(Kind.CAMERA).forEach(camera -> cameras.plan(camera, stages.perStep()));
        return cameras.inUse(stages.perStep())
                .map(it -> cameras.plan(it, stages.perStep()))
                .orElse(null);
    }

    List<LightPlan> lights() {
        List<Instance> lights = root.instancesOf(Kind.LIGHT);
        if (lights.size() > MAX_LIGHTS) {
            throw new Fault("too-large", "an effect has at most " + MAX_LIGHTS + " lights.")
                    .atNode(lights.get(MAX_LIGHTS).name());
        }
        return lights.isEmpty() && root.instancesOf(Kind.ENVIRONMENT).isEmpty()
                ? DEFAULT_LIGHTS
                : lights.stream().map(this::light).toList();
    }

    private LightPlan light(Instance node) {
        Stage stage = stages.perStep();
        Call inputs = evaluator.call(node, stage);
        Expr worldFromLight = placements.worldFromObject(node, stage);
        Expr color =
                inputs.expr("color").xyz().times(inputs.expr("intensity")).times(placements.isVisible(node, stage));
        String type = node.type().name();
        if (type.equals("ambientLight")) {
            return LightPlan.ambient(color);
        }
        boolean isSpot = type.equals("spotLight");
        boolean isPoint = type.equals("pointLight");
        return new LightPlan(
                isSpot ? LightPlan.Form.SPOT : isPoint ? LightPlan.Form.POINT : LightPlan.Form.DIRECTIONAL,
                Matrices.origin(worldFromLight),
                isPoint
                        ? Expr.fixed(0, -1, 0)
                        : Vectors.normalize(Matrices.transformVector(
                                worldFromLight,
                                inputs.has("lookAt") ? Expr.fixed(0, 0, -1) : inputs.expr("direction"))),
                color,
                isSpot
                        ? inputs.compute(
                                "cos(radians(clamp(beamAngle, 0.1, 179) / 2) * vec2(1 - saturate(softness), 1))")
                        : Expr.fixed(0, 0),
                inputs.expr("shadows"));
    }
}
