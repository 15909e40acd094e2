package io.embercast.engine.meshes;

import io.embercast.engine.assets.GpuModel;
import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Rules;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ScreenBox;
import io.embercast.engine.view.ShadowCaster;
import io.embercast.engine.volumes.Volumes;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.RenderState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.joml.Vector3f;

/**
 * Draws the meshes of one revision. Those that are opaque go into empty samples, which are then laid over the picture.
 * For the rest, the picture as it then stands is copied into the samples, and afterwards copied back.
 */
public final class Meshes {
    private static final Comparator<Drawing> BY_TURN = Comparator.comparingDouble(Drawing::renderOrder)
            .thenComparing(it -> !it.coat().isOpaque());

    private final List<Drawing> drawings = new ArrayList<>();
    private final List<Drawing> placed;
    private final boolean hasOtherSolids;
    private final boolean keepsDepth;
    private final Program resolve;
    private final Program load;
    private final Program mixLayers;
    private final Program decodeDepth;

    /**
     * Compiles the scene's meshes, and those of particles.
     *
     * @param hasOtherSolids whether anything opaque is not a mesh
     *
     */
    public Meshes(Plan plan, List<Copies> particles, Volumes volumes, boolean hasOtherSolids, ShaderKit kit) {

        this.hasOtherSolids = hasOtherSolids;
        Consumer<Copies> add = copies -> {
            GpuModel model =
                    (GpuModel) kit.resource(copies.look().node(), copies.look().model());
            model.parts()
                    .forEach(part -> drawings.add(
                            new Drawing(copies, model, part, volumes.occlusion(), volumes.fogShadows(), kit)));
        };
        plan.meshes()
                .forEach(mesh -> add.accept(
                        mesh.letters() == null
                                ? new MeshCopies(mesh, kit.tape())
                                : new LetterCopies(mesh, mesh.letters(), kit)));
        placed = List.copyOf(drawings);
        particles.forEach(add);
        keepsDepth = !plan.systems().isEmpty()
                || plan.scene().post().readsDepth()
                || !plan.volumes().isEmpty()
                || !plan.scene().captures().isEmpty()
                || drawings.stream().anyMatch(it -> it.coat().readsScene());
        resolve = program(template("resolve-samples.frag.glsl").fill("keepsDepth", keepsDepth), kit);
        load = program(template("load-samples.frag.glsl"), kit);
        decodeDepth = program(ShaderTemplate.beside(Meshes.class, "decode-depth.frag.glsl"), kit);
        mixLayers = program(template("mix-layers.frag.glsl"), kit);
    }

    public static boolean areIn(Plan plan) {
        return !plan.meshes().isEmpty()
                || plan.systems().stream().anyMatch(system -> !system.models().isEmpty());
    }

    private static ShaderTemplate template(String file) {
        return ShaderTemplate.beside(Meshes.class, file);
    }

    private static Program program(ShaderTemplate fragment, ShaderKit kit) {
        return kit.program(ScreenBox.vertexShader(), new Occlusion(true, 0, false).fill(fragment));
    }

    private List<Drawing> shown(Canvas canvas, Predicate<Drawing> test) {
        List<Drawing> shown = new ArrayList<>();
        for (Drawing drawing : drawings) {
            if (test.test(drawing)
                    && drawing.copies().isShown()
                    && canvas.shows(drawing.copies().look().node())) {
                shown.add(drawing);
            }
        }
        return shown;
    }

    /** The corners of the scene's meshes that are shown, in the world. */
    public List<Vector3f> corners() {
        return placed.stream()
                .filter(it -> it.copies().isShown())
                .flatMap(it -> it.reach().stream())
                .toList();
    }

    public List<Vector3f> cornersOf(String node) {
        return placed.stream()
                .filter(it -> it.copies().look().node().equals(node))
                .flatMap(it -> it.reach().stream())
                .toList();
    }

    /** What a canvas leaves out still casts its shadow there. */
    public List<ShadowCaster> casters(ParticleWorld world) {
        return drawings.stream()
                .filter(it -> it.copies().isShown())
                .flatMap(drawing -> drawing.caster(world).stream())
                .toList();
    }

    public boolean hasTransparent(Canvas canvas) {
        return !shown(canvas, drawing -> !drawing.coat().isSolid()).isEmpty();
    }

    /** Comes before all else that is opaque. Near to far, so that what is hidden is not shaded. */
    public void drawSolids(Frame frame, ParticleWorld world) {
        if (drawings.isEmpty()) {
            return;
        }
        Samples samples = Samples.of(frame.canvas());
        boxAround(shown(frame.canvas(), any -> true), frame)
                .ifPresent(box -> samples.target().clearAll(box.left(), box.bottom(), box.right(), box.top()));
        List<Drawing> solids = inOrder(shown(frame.canvas(), it -> it.coat().isSolid()), frame, 1);
        boxAround(solids, frame).ifPresent(box -> {
            solids.forEach(drawing -> drawing.draw(frame, world, samples.target()));
            resolve(frame, box, Blending.OVER);
        });
    }

    /** In place of {@link #drawSolids}, when only the solid depth is wanted. */
    public void drawDepth(Frame frame, ParticleWorld world) {
        List<Drawing> solids =
                shown(frame.canvas(), it -> it.coat().isSolid() && it.coat().writesDepth());
        DepthPass.draw(solids, frame, world, decodeDepth);
    }

    /** Draws those that come before the transparent particles, or those that come after. */
    public void drawTransparent(Frame frame, ParticleWorld world, boolean isAfterParticles) {
        if (drawings.isEmpty()) {
            return;
        }
        List<Drawing> all = inOrder(
                shown(frame.canvas(), it -> !it.coat().isSolid() && (it.renderOrder() > 0) == isAfterParticles),
                frame,
                -1);
        boxAround(all, frame).ifPresent(box -> {
            List<Drawing> free = new ArrayList<>(all);
            free.removeIf(it -> !it.coat().isOrderIndependent());
            all.removeAll(free);
            Samples samples = Samples.of(frame.canvas());
            samples.target().bind(Blending.REPLACE);
            Rules.testReversedDepth(RenderState.Comparison.ALWAYS, false);
            box.draw(frame.bind(load.use())
                    .set("sceneLight", frame.canvas().light().texture()));
            if (hasOtherSolids) {
                Rules.testReversedDepth(RenderState.Comparison.LESS, true);
                Rules.maskColors(0);
                box.draw(load);
            }
            all.forEach(drawing -> drawing.draw(frame, world, samples.target()));
            resolve(frame, box, Blending.REPLACE);
            drawInAnyOrder(free, frame, world);
        });
    }

    /** McGuire and Bavoil, "Weighted Blended Order-Independent Transparency", 2013. */
    private void drawInAnyOrder(List<Drawing> free, Frame frame, ParticleWorld world) {
        boxAround(free, frame).ifPresent(box -> {
            Samples.Layers layers = Samples.of(frame.canvas()).layers();
            layers.target().clearColor(0, new float[] {0, 0, 0, 1});
            layers.target().clearColor(1, new float[4]);
            free.forEach(drawing -> drawing.draw(frame, world, layers.target()));
            frame.canvas().light().target().bind(Blending.OVER);
            frame.view().bind(mixLayers.use());
            box.draw(mixLayers.set("colorSums", layers.colors()).set("weightSums", layers.weights()));
        });
    }

    private void resolve(Frame frame, ScreenBox box, Blending blending) {
        (keepsDepth ? frame.canvas().lightWithDepth() : frame.canvas().light().target()).bind(blending);
        Rules.overwriteDepth();
        frame.view().bind(resolve.use());
        box.draw(Samples.of(frame.canvas()).bind(resolve));
    }

    /** Sorts them in place. */
    private static List<Drawing> inOrder(List<Drawing> some, Frame frame, int depthSign) {
        if (some.size() > 1) {
            some.sort(BY_TURN.thenComparingDouble(it -> depthSign * it.depthIn(frame.view())));
        }
        return some;
    }

    private static Optional<ScreenBox> boxAround(List<Drawing> some, Frame frame) {
        ScreenBox around = null;
        for (Drawing drawing : some) {
            ScreenBox own = drawing.boxIn(frame.view()).orElse(null);
            around = around == null ? own : own == null ? around : around.union(own);
        }
        return Optional.ofNullable(around);
    }
}
