package io.embercast.graph.expr;

/** How often a value can change, from the slowest to the fastest. An expression has the fastest rate of its parts. */
public enum Rate {
    /** Built into a node's definition. The only rate whose values are written into shader text. */
    FIXED,
    /** Follows from the document's numbers and parameters. */
    CONSTANT,
    /** Computed on the CPU for each step or frame. */
    STEP,
    PARTICLE,
    /** Varies over a surface or through a volume. */
    PIXEL;

    public boolean isFasterThan(Rate other) {
        return compareTo(other) > 0;
    }

    public boolean isOnGpu() {
        return isFasterThan(STEP);
    }
}
