package io.embercast.engine.playback;

import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.view.Bounds;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the content of an effect without a camera is. It stays through live edits, so that the picture does not jump. */
final class Framing {
    private final Supplier<Bounds> dryRun;
    private @Nullable Bounds bounds;
    private @Nullable Bounds aimedAt;
    private boolean isStale;

    Framing(Supplier<Bounds> dryRun) {
        this.dryRun = dryRun;
    }

    Bounds bounds() {
        if (bounds == null) {
            bounds = dryRun.get();
            isStale = false;
        }
        return bounds;
    }

    @Nullable
    Bounds known() {
        return bounds;
    }

    void assume(@Nullable Bounds known) {
        bounds = known;
    }

    /** Takes the result of a dry run of the present plan, if the other has made one and this one would have to. */
    void learnFrom(Framing other) {
        if (bounds == null && other.bounds != null && !other.isStale) {
            bounds = other.bounds;
            isStale = false;
        }
    }

    /** Without a camera, the ray of a touch starts where the default framing puts one. */
    void aimTouches(Revision revision, ParticleWorld world) {
        if (revision.plan().camera() == null && revision.readsRays(world) && !bounds().equals(aimedAt)) {
            Bounds framed = bounds();
            aimedAt = framed;
            world.senses().frameWith(aspect -> framed.framedFor(aspect).numbers());
        }
    }

    void noteEdit(Plan before, Plan after) {
        isStale = true;
        if (!contentOf(before).equals(contentOf(after))) {
            bounds = null;
        }
    }

    /** A seek shows the present document. */
    void noteSeek() {
        if (isStale) {
            bounds = null;
        }
    }

    private static List<Object> contentOf(Plan plan) {
        return List.of(
                plan.systems().stream().map(SystemPlan::node).toList(),
                plan.meshes().stream()
                        .map(it -> List.of(it.look().node(), it.look().model().asset()))
                        .toList(),
                plan.volumes().stream()
                        .map(it -> List.of(it.node(), it.grid().asset(), it.isZUp()))
                        .toList());
    }
}
