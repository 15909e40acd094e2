package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.CameraPlan;
import io.embercast.graph.plan.Sensed;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compiles cameras, and the ray of a touch through the one in use. */
final class Cameras {
    private static final Map<String, String> RAY = Map.of(
            "touch.rayOrigin", "height > 0 ? eye + offset : eye",
            "touch.rayDirection", "height > 0 ? ahead : normalize(ahead + offset)",
            "touch.worldPosition", "target + offset * (height > 0 ? 1 : distance(eye, target))");

    /** The built-in names that follow from the camera. */
    static final Set<String> RAY_NAMES = RAY.keySet();

    private final Evaluator evaluator;
    private final Placements placements;

    Cameras(Evaluator evaluator) {
        this.evaluator = evaluator;
        placements = new Placements(evaluator);
    }

    /** The one that the scene names, or else the first. */
    Optional<Instance> inUse(Stage stage) {
        Namespace root = evaluator.root();
        Stream<Instance> named = root.instancesOf(Kind.SCENE).stream()
                .map(scene -> evaluator.input(scene, "camera", stage))
                .filter(Instance.class::isInstance)
                .map(Instance.class::cast);
        return Stream.concat(named, root.instancesOf(Kind.CAMERA).stream()).findFirst();
    }

    CameraPlan plan(Instance node, Stage stage) {
        Call inputs = evaluator.call(node, stage);
        Expr worldFromCamera = placements.worldFromObject(node, stage);
        Expr position = Matrices.origin(worldFromCamera);
        Expr lookAt;
        Expr up;
        if (inputs.has("worldRotation") || (inputs.has("rotation") && !inputs.has("lookAt"))) {
            // As far ahead as the origin is away, which makes a fair pivot for an orbit.
            Expr reach = Vectors.length(position).max(Expr.ONE);
            lookAt = position.minus(
                    Vectors.normalize(Matrices.axis(worldFromCamera, 2)).times(reach));
            up = Matrices.axis(worldFromCamera, 1);
        } else {
            Expr worldFromParent = placements.worldFromParent(node, stage);
            lookAt = Matrices.transformPoint(
                    worldFromParent, inputs.has("lookAt") ? inputs.expr("lookAt") : Expr.fixed(0, 0, 0));
            up = Matrices.axis(worldFromParent, 1);
        }
        Expr height = inputs.text("projection").equals("orthographic")
                ? inputs.expr("height").max(Expr.fixed(1e-6))
                : Expr.ZERO;
        return new CameraPlan(position, lookAt, up, inputs.expr("fieldOfView"), height);
    }

    /** One of {@link #RAY_NAMES}. */
    Expr ray(String name, Stage reader) {
        Stage stage = reader.placing();
        Optional<Instance> own = inUse(stage);
        return own.map(node -> evaluator
                        .aspect(node, name, stage, () -> ray(name, stage, Optional.of(plan(node, stage))))
                        .expr())
                .orElseGet(() -> ray(name, stage, Optional.empty()).expr());
    }

    private Value ray(String name, Stage stage, Optional<CameraPlan> own) {
        Expr eye = Sensed.CAMERA_EYE.channel().now();
        Expr target = Sensed.CAMERA_TARGET.channel().now();
        Expr isDevices = Sensed.HAS_CAMERA.channel().now();
        var devices = new CameraPlan(eye.xyz(), target.xyz(), Expr.fixed(0, 1, 0), eye.pick(3), target.pick(3));
        Map<String, Value> names = new HashMap<>();
        BiConsumer<String, Function<CameraPlan, Expr>> pick = (local, part) -> names.put(
                local,
                new Value.Numeric(own.map(it -> isDevices.select(part.apply(devices), part.apply(it)))
                        .orElse(part.apply(devices))));
        pick.accept("eye", CameraPlan::position);
        pick.accept("target", CameraPlan::lookAt);
        pick.accept("upwards", CameraPlan::up);
        pick.accept("angle", CameraPlan::fieldOfViewDegrees);
        pick.accept("height", CameraPlan::orthographicHeight);
        Scope scope = Scope.ofDefinition(evaluator, stage, 0, names::get);
        names.put("ahead", scope.evaluate("eye == target ? vec3(0, 0, -1) : normalize(target - eye)"));
        names.put("side", scope.evaluate("cross(ahead, upwards)"));
        names.put("right", scope.evaluate("length(side) > 1e-7 ? normalize(side) : vec3(1, 0, 0)"));
        names.put(
                "place",
                scope.evaluate("(2 * touch.position - 1) * vec2(device.aspect, 1)"
                        + " * (height > 0 ? height / 2 : tan(radians(clamp(angle, 0.01, 179)) / 2))"));
        names.put("offset", scope.evaluate("right * place.x + cross(right, ahead) * place.y"));
        return scope.evaluate(requireNonNull(RAY.get(name)));
    }
}
