package io.embercast.engine.meshes;

import io.embercast.engine.assets.ImportedMaterial;
import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Rules;
import io.embercast.engine.gl.Target;
import io.embercast.engine.models.AlphaMode;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.MaterialPlan;
import io.embercast.graph.plan.RenderState;
import org.jspecify.annotations.Nullable;

/**
 * A material on one part of a model, with the choices that it left to the model made.
 *
 * @param alphaClip null when no pixel is left out
 */
record Coat(
        MaterialPlan plan,
        ImportedMaterial own,
        RenderState.Blend blend,
        RenderState.Cull cull,
        @Nullable Expr alphaClip,
        boolean readsScene) {
    static Coat of(MaterialPlan plan, ImportedMaterial own) {
        RenderState state = plan.state();
        boolean isMasked = own.alphaMode() == AlphaMode.MASK && !plan.isOpacitySet() && !state.alphaToCoverage();
        Expr clip = plan.alphaClip() == null && isMasked ? Expr.datum(own.alphaCutoff()) : plan.alphaClip();
        boolean blends =
                clip == null && !state.alphaToCoverage() && (plan.isOpacitySet() || own.alphaMode() == AlphaMode.BLEND);
        RenderState.Blend usualBlend = blends ? RenderState.Blend.NORMAL : RenderState.Blend.OPAQUE;
        RenderState.Cull usualCull = own.isTwoSided() ? RenderState.Cull.NONE : RenderState.Cull.BACK;
        return new Coat(
                plan,
                own,
                state.blend() == RenderState.Blend.AUTO ? usualBlend : state.blend(),
                state.cull() == RenderState.Cull.AUTO ? usualCull : state.cull(),
                clip,
                plan.readsScene());
    }

    RenderState state() {
        return plan.state();
    }

    boolean isOpaque() {
        return blend == RenderState.Blend.OPAQUE;
    }

    /** Whether it can be drawn before the rest of the picture is there. */
    boolean isSolid() {
        return isOpaque() && !readsScene && (state().colorMask() == 0 || state().colorMask() == RenderState.ALL_COLORS);
    }

    boolean isOrderIndependent() {
        return blend == RenderState.Blend.NORMAL && state().sorting() == RenderState.Sorting.ORDER_INDEPENDENT;
    }

    boolean writesDepth() {
        return state().depthWrite() == RenderState.DepthWrite.AUTO
                ? isOpaque()
                : state().depthWrite() == RenderState.DepthWrite.ON;
    }

    /** Light that is only added casts no shadow, and neither does a mask that shows nothing. */
    boolean castsShadow() {
        return (isOpaque() || blend == RenderState.Blend.NORMAL) && state().colorMask() != 0 && !readsScene;
    }

    /** Binds a target, and sets how this coat's pixels join it. */
    void applyTo(Target target) {
        target.bind(
                switch (blend) {
                    case AUTO, OPAQUE, CUSTOM -> Blending.REPLACE;
                    case NORMAL, PREMULTIPLIED -> Blending.OVER;
                    case ADD -> Blending.ADD;
                    case SCREEN -> Blending.SCREEN;
                    case MULTIPLY -> Blending.MULTIPLY;
                });
        if (isOrderIndependent()) {
            Rules.blendInAnyOrder();
        } else if (blend == RenderState.Blend.CUSTOM) {
            Rules.blend(state().custom());
        }
        Rules.testReversedDepth(state().depthTest(), writesDepth());
        Rules.maskColors(state().colorMask());
        Rules.stencil(state().stencil());
    }
}
