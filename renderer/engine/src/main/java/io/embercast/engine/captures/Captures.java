package io.embercast.engine.captures;

import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.plan.CapturePlan;
import io.embercast.graph.plan.CubeResource;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SceneDepth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The captures of one revision. Only those that a shader reads are made. */
public final class Captures {
    /** The present moment of the effect. */
    public interface Scene {
        /** Into the canvas's light and solid depth. */
        void draw(View view, Canvas canvas);

        /** Into the canvas's solid depth, at least. */
        void drawDepth(View view, Canvas canvas);

        /** For an effect that has no camera. */
        Camera framedOnSolids(float aspect);
    }

    private final Plan plan;
    private final ShaderKit kit;
    private final Map<Resource, Capture> made = new LinkedHashMap<>();
    private List<Capture> simulated = List.of();

    /** Make it before any shader of the kit. */
    public Captures(Plan plan, ShaderKit kit) {
        this.plan = plan;
        this.kit = kit;
        kit.supplyFrom(resource -> Optional.ofNullable(made.computeIfAbsent(resource, this::make)));
    }

    private @Nullable Capture make(Resource resource) {
        if (resource instanceof SceneDepth) {
            return kit.own(new CollisionDepth(new Viewpoint(plan.camera(), kit.tape())));
        }
        for (CapturePlan capture : plan.scene().captures()) {
            if (capture instanceof CapturePlan.Cube cube && resource.equals(new CubeResource.Live(cube.node()))) {
                return kit.own(new LiveCube(cube, kit));
            }
            if (capture instanceof CapturePlan.Flat flat
                    && resource instanceof ImageResource image
                    && image.asset().equals(flat.node())) {
                return kit.own(new CameraTexture(flat, image, kit));
            }
        }
        return null;
    }

    /** Says that all that has been asked for so far is read by the simulation. */
    public void feedSimulation() {
        simulated = List.copyOf(made.values());
    }

    /** Whether the look of the scene decides where particles go. */
    public boolean feedsBack() {
        return !simulated.isEmpty();
    }

    public void drawForStep(Scene scene) {
        if (feedsBack()) {
            kit.gl().asOnePass("Depth and captures for the simulation", () -> draw(simulated, scene, Draft.NONE));
        }
    }

    public void drawForFrame(Scene scene, Draft draft) {
        if (made.isEmpty()) {
            return;
        }
        List<Capture> seen = made.values().stream()
                .filter(it -> !(it instanceof CollisionDepth))
                .toList();
        if (!seen.isEmpty()) {
            kit.gl().asOnePass("Live cubemaps and render textures", () -> draw(seen, scene, draft));
        }
    }

    /**
     * Nothing of an earlier moment is read, so a seek gives the same. Each is drawn without the readers of those that are
     * still blank, and then all but the last once more, so that two mirrors see one another.
     */
    private void draw(List<Capture> captures, Scene scene, Draft draft) {
        made.values().forEach(Capture::forget);
        for (int i = 0; i < captures.size(); i++) {
            captures.get(i).draw(scene, readersOf(captures.subList(i, captures.size())), draft);
        }
        for (Capture capture : captures.subList(0, captures.size() - 1)) {
            capture.forget();
            capture.draw(scene, readersOf(List.of(capture)), draft);
        }
    }

    private Set<String> readersOf(List<Capture> captures) {
        return captures.stream().flatMap(it -> kit.readersOf(it).stream()).collect(Collectors.toSet());
    }
}
