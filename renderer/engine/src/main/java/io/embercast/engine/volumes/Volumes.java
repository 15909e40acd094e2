package io.embercast.engine.volumes;

import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ShadowCaster;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.VolumePlan;
import io.embercast.graph.problems.Problem;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** The volumes of one revision, sorted by how they are drawn. */
public final class Volumes {
    private final List<Volume> all;
    private final Occlusion occlusion;
    private final FogShadows fogShadows;
    private final List<SurfacePass> surfaces;
    private final List<SliceView> slices;
    private final List<TreeView> trees;
    private final @Nullable FogPass fog;

    /** @param hasOpaqueParticles whether any output that is not a mesh is opaque */
    public Volumes(Plan plan, boolean hasMeshes, boolean hasOpaqueParticles, Bakes bakes, ShaderKit kit) {
        all = plan.volumes().stream().map(it -> new Volume(it, kit)).toList();
        Predicate<Volume> isSliced = it -> it.plan().debug().view() == VolumePlan.DebugView.SLICE;
        List<Fog> fogs = all.stream()
                .filter(isSliced.negate())
                .filter(it -> !it.isSurface())
                .map(it -> new Fog(it, bakes, hasMeshes, kit))
                .toList();
        fogShadows = new FogShadows(fogs);
        slices = all.stream().filter(isSliced).map(it -> new SliceView(it, kit)).toList();
        surfaces = all.stream()
                .filter(isSliced.negate())
                .filter(Volume::isSurface)
                .map(it -> new SurfacePass(it, hasMeshes, fogShadows, kit))
                .toList();
        List<Volume> outlined =
                all.stream().filter(it -> TreeView.levelsOf(it.plan()) != 0).toList();
        boolean fogsOthers = hasMeshes
                || !outlined.isEmpty()
                || plan.systems().stream().anyMatch(it -> !it.outputs().isEmpty());
        occlusion =
                new Occlusion(hasMeshes || hasOpaqueParticles || hasSolids(), fogsOthers ? fogs.size() : 0, hasMeshes);
        fog = fogs.isEmpty()
                ? null
                : new FogPass(fogs, plan.scene().exposure(), occlusion.hasSolids(), fogsOthers, kit);
        trees = outlined.stream().map(it -> new TreeView(it, occlusion, kit)).toList();
    }

    /** What the scene has that can hide a transparent thing, these volumes included. */
    public Occlusion occlusion() {
        return occlusion;
    }

    public boolean hasSolids() {
        return !surfaces.isEmpty() || !slices.isEmpty();
    }

    public FogShadows fogShadows() {
        return fogShadows;
    }

    public List<ShadowCaster> casters() {
        return List.copyOf(surfaces.stream().filter(SurfacePass::isShown).toList());
    }

    /** Comes before any surface is drawn, since fog shadows them. */
    public void fillDensities(Canvas canvas) {
        if (fog != null) {
            fog.setDraft(canvas.draft());
            fog.fillDensities();
        }
    }

    public void drawSolids(Frame frame) {
        surfaces.forEach(surface -> surface.draw(frame));
        slices.forEach(slice -> slice.draw(frame));
    }

    /** Comes after all that is opaque, and before all else that is not. */
    public void drawFog(Frame frame, boolean hasTransparent) {
        if (fog != null) {
            fog.draw(frame, hasTransparent || !trees.isEmpty());
        }
        trees.forEach(tree -> tree.draw(frame));
    }

    /** The corners of the volumes that are shown, in the world. */
    public List<Vector3f> corners() {
        return all.stream()
                .filter(Volume::isShown)
                .flatMap(it -> it.corners().stream())
                .toList();
    }

    /** The same for one of them, shown or not. */
    public List<Vector3f> cornersOf(String node) {
        return all.stream()
                .filter(it -> it.plan().node().equals(node))
                .flatMap(it -> it.corners().stream())
                .toList();
    }

    public Stream<Problem> notices() {
        return fog == null ? Stream.empty() : fog.notices();
    }
}
