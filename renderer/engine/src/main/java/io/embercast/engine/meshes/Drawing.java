package io.embercast.engine.meshes;

import io.embercast.engine.assets.GpuModel;
import io.embercast.engine.assets.Triangles.Thinning;
import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Rules;
import io.embercast.engine.gl.Target;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Bounds;
import io.embercast.engine.view.DrawTally;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ScreenBox;
import io.embercast.engine.view.ShadowCaster;
import io.embercast.engine.view.View;
import io.embercast.engine.volumes.FogShadows;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.RenderState;
import java.util.List;
import java.util.Optional;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** One part of a model, in all its copies. */
final class Drawing {
    /** The area of a triangle of a displaced mesh, in a draft that may stray by a pixel. */
    private static final float BENT_TRIANGLE_PIXELS = 10;

    private final Copies copies;
    private final GpuModel model;
    private final GpuModel.Part part;
    private final Coat coat;
    private final FogShadows fog;
    private final Shader color;
    private final @Nullable Shader shadow;
    private final Tape.Slot renderOrder;
    private final Tape.Slot castsShadow;

    Drawing(Copies copies, GpuModel model, GpuModel.Part part, Occlusion occlusion, FogShadows fog, ShaderKit kit) {
        this.copies = copies;
        this.model = model;
        this.part = part;
        this.fog = fog;
        coat = Coat.of(copies.look().material(), part.material());
        color = CoatShaders.color(copies, coat, occlusion, fog, kit);
        shadow = coat.castsShadow() ? CoatShaders.shadow(copies, coat, kit) : null;
        renderOrder = kit.tape().add(copies.look().renderOrder());
        castsShadow = kit.tape().add(copies.look().castsShadow());
    }

    Coat coat() {
        return coat;
    }

    Copies copies() {
        return copies;
    }

    Shader shader() {
        return color;
    }

    float renderOrder() {
        return renderOrder.get();
    }

    float depthIn(View view) {
        return view.depthOf(copies.worldFromObject()
                .transformPosition(copies.isSingle() ? new Vector3f(part.center()) : new Vector3f()));
    }

    List<Vector3f> reach() {
        return copies.reach(model.corners());
    }

    /** The whole picture, unless the part's place is known exactly. */
    Optional<ScreenBox> boxIn(View view) {
        return copies.isSingle() && coat.plan().offset() == null
                ? ScreenBox.around(reach(), view)
                : Optional.of(ScreenBox.whole(view));
    }

    void draw(Frame frame, ParticleWorld world, Target target) {
        boolean needsOrder = !coat.isOpaque() && coat.blend() != RenderState.Blend.ADD && !coat.isOrderIndependent();
        Copies.Batch batch = copies.batch(frame.view(), world, needsOrder);
        Program program = fog.bind(use(color, frame, batch))
                .set("sceneLight", frame.canvas().light().texture());
        if (!coat.isOpaque() && coat.state().sorting() == RenderState.Sorting.DEPTH_PREPASS) {
            target.bind(Blending.REPLACE);
            Rules.testReversedDepth(coat.state().depthTest(), true);
            Rules.maskColors(0);
            drawSide(frame, coat.cull(), program, batch);
        }
        coat.applyTo(target);
        if (needsOrder && coat.cull() == RenderState.Cull.NONE) {
            drawSide(frame, RenderState.Cull.FRONT, program, batch);
            drawSide(frame, RenderState.Cull.BACK, program, batch);
        } else {
            drawSide(frame, coat.cull(), program, batch);
        }
    }

    void drawDepth(Frame frame, ParticleWorld world) {
        Copies.Batch batch = copies.batch(frame.view(), world, false);
        drawSide(frame, coat.cull(), use(shadow == null ? color : shadow, frame, batch), batch);
    }

    private Program use(Shader shader, Frame frame, Copies.Batch batch) {
        // Posing runs a program of its own.
        model.content();
        Program program = batch.bind().apply(frame.bind(shader.use())).set("isStandIn", model.isStandIn());
        part.material().bind(program);
        return program;
    }

    private void drawSide(Frame frame, RenderState.Cull hidden, Program program, Copies.Batch batch) {
        if (batch.count() > 0) {
            Rules.cull(hidden, copies.worldFromObject().determinant3x3() < 0);
            Thinning thinning = thinningFor(frame, batch.count());
            DrawTally.submit(
                    frame.view(),
                    () -> part.triangles()
                            .draw(
                                    program,
                                    batch.count(),
                                    thinning,
                                    frame.canvas().isPatient()));
        }
    }

    private Thinning thinningFor(Frame frame, int count) {
        float strayPixels = frame.canvas().draft().meshErrorPixels;
        View view = frame.view();
        float pixelsEach = (float) view.width() * view.height() / count;
        if (strayPixels == 0) {
            return Thinning.NONE;
        }
        if (coat.plan().offset() != null) {
            return Thinning.evenlyTo((int) (pixelsEach / (BENT_TRIANGLE_PIXELS * strayPixels)));
        }
        if (!copies.isSingle()) {
            // Only the GPU knows where they are. Say that together they would cover the picture twice.
            return Thinning.within(strayPixels / (float) Math.sqrt(2 * pixelsEach));
        }
        Bounds bounds = new Bounds();
        reach().forEach(bounds::include);
        float nearest = Math.max(view.depthOf(bounds.center()) - bounds.radius(), bounds.radius() / 10);
        return Thinning.within(strayPixels / (1.4f * bounds.radius() * view.pixelsPerMetre(nearest)));
    }

    Optional<ShadowCaster> caster(ParticleWorld world) {
        Shader shader = shadow;
        if (shader == null || !castsShadow.isTrue()) {
            return Optional.empty();
        }
        return Optional.of(new ShadowCaster() {
            @Override
            public List<Vector3f> reach() {
                return Drawing.this.reach();
            }

            @Override
            public Object stamp() {
                return List.of(shader.stamp(), part, copies.stamp());
            }

            @Override
            public void drawShadow(Frame fromLight) {
                Copies.Batch batch = copies.batch(fromLight.view(), world, false);
                drawSide(fromLight, RenderState.Cull.NONE, use(shader, fromLight, batch), batch);
            }
        });
    }
}
