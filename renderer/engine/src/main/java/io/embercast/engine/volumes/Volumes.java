package io.embercast.engine.volumes;

import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.VolumePlan;
import io.embercast.graph.problems.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** The volumes of one revision, sorted by how they are drawn. */
public final class Volumes {
    private final List<Volume> all;
    private final Occlusion occlusion;
    private final List<Consumer<Frame>> solids = new ArrayList<>();
    private final List<TreeView> trees = new ArrayList<>();
    private final @Nullable FogPass fog;

    /** @param hasOtherSolids whether anything else in the scene is opaque */
    public Volumes(Plan plan, boolean hasOtherSolids, Bakes bakes, ShaderKit kit) {
        all = plan.volumes().stream().map(it -> new Volume(it, kit)).toList();
        List<Fog> fogs = new ArrayList<>();
        for (Volume volume : all) {
            if (volume.plan().debug().view() == VolumePlan.DebugView.SLICE) {
                solids.add(new SliceView(volume, kit)::draw);
            } else if (volume.isSurface()) {
                solids.add(new SurfacePass(volume, kit)::draw);
            } else {
                fogs.add(new Fog(volume, bakes.of(volume.plan().node()), kit));
            }
        }
        List<Volume> outlined =
                all.stream().filter(it -> TreeView.levelsOf(it.plan()) != 0).toList();
        boolean fogsOthers = !outlined.isEmpty()
                || plan.systems().stream().anyMatch(it -> !it.outputs().isEmpty());
        occlusion = new Occlusion(hasOtherSolids || !solids.isEmpty(), fogsOthers ? fogs.size() : 0);
        fog = fogs.isEmpty()
                ? null
                : new FogPass(fogs, plan.scene().exposure(), occlusion.hasSolids(), fogsOthers, kit);
        outlined.forEach(volume -> trees.add(new TreeView(volume, occlusion, kit)));
    }

    /** What the scene has that can hide a transparent thing, these volumes included. */
    public Occlusion occlusion() {
        return occlusion;
    }

    public void drawSolids(Frame frame) {
        solids.forEach(solid -> solid.accept(frame));
    }

    /** Comes after all that is opaque, and before all else that is not. */
    public void drawFog(Frame frame) {
        if (fog != null) {
            fog.draw(frame);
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
