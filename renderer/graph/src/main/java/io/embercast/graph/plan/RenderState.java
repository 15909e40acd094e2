package io.embercast.graph.plan;

/**
 * How a material's pixels join the picture. A choice that is {@code AUTO} follows the model's own material.
 *
 * @param colorMask a bit each for red, green, blue and alpha, from the lowest
 */
public record RenderState(
        Blend blend,
        Custom custom,
        Cull cull,
        boolean alphaToCoverage,
        Comparison depthTest,
        DepthWrite depthWrite,
        Sorting sorting,
        Stencil stencil,
        int colorMask) {
    public static final int ALL_COLORS = 15;

    public enum Blend {
        AUTO,
        OPAQUE,
        NORMAL,
        ADD,
        SCREEN,
        MULTIPLY,
        PREMULTIPLIED,
        CUSTOM
    }

    public record Custom(Factor source, Factor destination, Operation operation) {}

    public enum Factor {
        ONE,
        ZERO,
        SOURCE_COLOR,
        ONE_MINUS_SOURCE_COLOR,
        SOURCE_ALPHA,
        ONE_MINUS_SOURCE_ALPHA,
        DESTINATION_COLOR,
        ONE_MINUS_DESTINATION_COLOR,
        DESTINATION_ALPHA,
        ONE_MINUS_DESTINATION_ALPHA
    }

    public enum Operation {
        ADD,
        SUBTRACT,
        REVERSE_SUBTRACT,
        MIN,
        MAX
    }

    public enum Cull {
        AUTO,
        BACK,
        FRONT,
        NONE
    }

    /** Of the new value with the stored one. For depth, less is nearer. */
    public enum Comparison {
        ALWAYS,
        NEVER,
        LESS,
        LESS_EQUAL,
        EQUAL,
        NOT_EQUAL,
        GREATER_EQUAL,
        GREATER
    }

    /** By default, only what is opaque writes depth. */
    public enum DepthWrite {
        AUTO,
        ON,
        OFF
    }

    public enum Sorting {
        /** Far to near, by the middle of each part, and its back faces before its front faces. */
        OBJECTS,
        /** The same, but only the nearest layer of each part shows. */
        DEPTH_PREPASS,
        ORDER_INDEPENDENT
    }

    public record Stencil(
            int value, int mask, Comparison test, StencilAction onPass, StencilAction onFail, StencilAction onHidden) {}

    public enum StencilAction {
        KEEP,
        REPLACE,
        ZERO,
        INCREMENT,
        DECREMENT,
        INVERT
    }
}
