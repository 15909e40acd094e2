package io.embercast.engine.models;

/** What the alpha of a material's base colour means. */
public enum AlphaMode {
    OPAQUE,
    /** The surface is there where alpha reaches the cutoff. */
    MASK,
    BLEND
}
