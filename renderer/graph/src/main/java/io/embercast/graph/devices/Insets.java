package io.embercast.graph.devices;

/** How far cut-outs, corners and system bars reach into a screen from each edge, in its pixels. */
public record Insets(int top, int right, int bottom, int left) {
    public static final Insets NONE = new Insets(0, 0, 0, 0);
}
