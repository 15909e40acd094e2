package io.embercast.graph.expr;

/** Data that only shaders can read, such as an image. Equal resources are bound once. */
public interface Resource {
    /** The name of the asset that it comes from, or empty when it is generated. */
    String asset();
}
