package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_ALWAYS;
import static org.lwjgl.opengl.GL45C.GL_BACK;
import static org.lwjgl.opengl.GL45C.GL_BLEND;
import static org.lwjgl.opengl.GL45C.GL_CCW;
import static org.lwjgl.opengl.GL45C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL45C.GL_CW;
import static org.lwjgl.opengl.GL45C.GL_DECR_WRAP;
import static org.lwjgl.opengl.GL45C.GL_DST_ALPHA;
import static org.lwjgl.opengl.GL45C.GL_DST_COLOR;
import static org.lwjgl.opengl.GL45C.GL_EQUAL;
import static org.lwjgl.opengl.GL45C.GL_FRONT;
import static org.lwjgl.opengl.GL45C.GL_FUNC_ADD;
import static org.lwjgl.opengl.GL45C.GL_FUNC_REVERSE_SUBTRACT;
import static org.lwjgl.opengl.GL45C.GL_FUNC_SUBTRACT;
import static org.lwjgl.opengl.GL45C.GL_GEQUAL;
import static org.lwjgl.opengl.GL45C.GL_GREATER;
import static org.lwjgl.opengl.GL45C.GL_INCR_WRAP;
import static org.lwjgl.opengl.GL45C.GL_INVERT;
import static org.lwjgl.opengl.GL45C.GL_KEEP;
import static org.lwjgl.opengl.GL45C.GL_LEQUAL;
import static org.lwjgl.opengl.GL45C.GL_LESS;
import static org.lwjgl.opengl.GL45C.GL_LOWER_LEFT;
import static org.lwjgl.opengl.GL45C.GL_MAX;
import static org.lwjgl.opengl.GL45C.GL_MIN;
import static org.lwjgl.opengl.GL45C.GL_NEGATIVE_ONE_TO_ONE;
import static org.lwjgl.opengl.GL45C.GL_NEVER;
import static org.lwjgl.opengl.GL45C.GL_NOTEQUAL;
import static org.lwjgl.opengl.GL45C.GL_ONE;
import static org.lwjgl.opengl.GL45C.GL_ONE_MINUS_DST_ALPHA;
import static org.lwjgl.opengl.GL45C.GL_ONE_MINUS_DST_COLOR;
import static org.lwjgl.opengl.GL45C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL45C.GL_ONE_MINUS_SRC_COLOR;
import static org.lwjgl.opengl.GL45C.GL_REPLACE;
import static org.lwjgl.opengl.GL45C.GL_SRC_ALPHA;
import static org.lwjgl.opengl.GL45C.GL_SRC_COLOR;
import static org.lwjgl.opengl.GL45C.GL_STENCIL_TEST;
import static org.lwjgl.opengl.GL45C.GL_ZERO;
import static org.lwjgl.opengl.GL45C.GL_ZERO_TO_ONE;
import static org.lwjgl.opengl.GL45C.glBlendEquation;
import static org.lwjgl.opengl.GL45C.glBlendFunc;
import static org.lwjgl.opengl.GL45C.glBlendFuncSeparate;
import static org.lwjgl.opengl.GL45C.glClipControl;
import static org.lwjgl.opengl.GL45C.glColorMask;
import static org.lwjgl.opengl.GL45C.glCullFace;
import static org.lwjgl.opengl.GL45C.glDepthFunc;
import static org.lwjgl.opengl.GL45C.glDepthMask;
import static org.lwjgl.opengl.GL45C.glDisable;
import static org.lwjgl.opengl.GL45C.glEnable;
import static org.lwjgl.opengl.GL45C.glFrontFace;
import static org.lwjgl.opengl.GL45C.glStencilFunc;
import static org.lwjgl.opengl.GL45C.glStencilMask;
import static org.lwjgl.opengl.GL45C.glStencilOp;

import io.embercast.graph.plan.RenderState;

/** The fixed-function state of mesh drawing. Each call holds until the next {@link Target#bind}. */
public final class Rules {
    private Rules() {}

    static void reset() {
        glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
        glDepthFunc(GL_LESS);
        glDepthMask(true);
        glColorMask(true, true, true, true);
        glBlendEquation(GL_FUNC_ADD);
        glFrontFace(GL_CCW);
        glDisable(GL_CULL_FACE);
        glDisable(GL_STENCIL_TEST);
        glStencilMask(0xff);
    }

    /** For the reversed depths of {@code mesh-depth.glsl}, of which the nearer is the greater. */
    public static void testReversedDepth(RenderState.Comparison test, boolean writes) {
        glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
        glDepthMask(writes);
        glDepthFunc(
                switch (test) {
                    case LESS -> GL_GREATER;
                    case LESS_EQUAL -> GL_GEQUAL;
                    case GREATER_EQUAL -> GL_LEQUAL;
                    case GREATER -> GL_LESS;
                    case ALWAYS, NEVER, EQUAL, NOT_EQUAL -> of(test);
                });
    }

    /** Writes the depth that a shader gives, whatever was there. */
    public static void overwriteDepth() {
        glDepthFunc(GL_ALWAYS);
    }

    /** Leaves out one side. A transform that mirrors turns front faces clockwise. */
    public static void cull(RenderState.Cull side, boolean isMirrored) {
        glFrontFace(isMirrored ? GL_CW : GL_CCW);
        if (side == RenderState.Cull.BACK || side == RenderState.Cull.FRONT) {
            glEnable(GL_CULL_FACE);
            glCullFace(side == RenderState.Cull.BACK ? GL_BACK : GL_FRONT);
        } else {
            glDisable(GL_CULL_FACE);
        }
    }

    public static void maskColors(int bits) {
        glColorMask((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0);
    }

    public static void stencil(RenderState.Stencil stencil) {
        boolean isIdle = stencil.test() == RenderState.Comparison.ALWAYS
                && stencil.onPass() == RenderState.StencilAction.KEEP
                && stencil.onHidden() == RenderState.StencilAction.KEEP;
        if (!isIdle) {
            glEnable(GL_STENCIL_TEST);
            glStencilFunc(of(stencil.test()), stencil.value(), stencil.mask());
            glStencilMask(stencil.mask());
            glStencilOp(of(stencil.onFail()), of(stencil.onHidden()), of(stencil.onPass()));
        }
    }

    public static void blend(RenderState.Custom custom) {
        glEnable(GL_BLEND);
        glBlendFunc(of(custom.source()), of(custom.destination()));
        glBlendEquation(
                switch (custom.operation()) {
                    case ADD -> GL_FUNC_ADD;
                    case SUBTRACT -> GL_FUNC_SUBTRACT;
                    case REVERSE_SUBTRACT -> GL_FUNC_REVERSE_SUBTRACT;
                    case MIN -> GL_MIN;
                    case MAX -> GL_MAX;
                });
    }

    /** Sums colours, and keeps in alpha the product of what each layer lets through. */
    public static void blendInAnyOrder() {
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
    }

    private static int of(RenderState.Comparison test) {
        return switch (test) {
            case ALWAYS -> GL_ALWAYS;
            case NEVER -> GL_NEVER;
            case LESS -> GL_LESS;
            case LESS_EQUAL -> GL_LEQUAL;
            case EQUAL -> GL_EQUAL;
            case NOT_EQUAL -> GL_NOTEQUAL;
            case GREATER_EQUAL -> GL_GEQUAL;
            case GREATER -> GL_GREATER;
        };
    }

    private static int of(RenderState.StencilAction action) {
        return switch (action) {
            case KEEP -> GL_KEEP;
            case REPLACE -> GL_REPLACE;
            case ZERO -> GL_ZERO;
            case INCREMENT -> GL_INCR_WRAP;
            case DECREMENT -> GL_DECR_WRAP;
            case INVERT -> GL_INVERT;
        };
    }

    private static int of(RenderState.Factor factor) {
        return switch (factor) {
            case ONE -> GL_ONE;
            case ZERO -> GL_ZERO;
            case SOURCE_COLOR -> GL_SRC_COLOR;
            case ONE_MINUS_SOURCE_COLOR -> GL_ONE_MINUS_SRC_COLOR;
            case SOURCE_ALPHA -> GL_SRC_ALPHA;
            case ONE_MINUS_SOURCE_ALPHA -> GL_ONE_MINUS_SRC_ALPHA;
            case DESTINATION_COLOR -> GL_DST_COLOR;
            case ONE_MINUS_DESTINATION_COLOR -> GL_ONE_MINUS_DST_COLOR;
            case DESTINATION_ALPHA -> GL_DST_ALPHA;
            case ONE_MINUS_DESTINATION_ALPHA -> GL_ONE_MINUS_DST_ALPHA;
        };
    }
}
