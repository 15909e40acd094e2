package io.embercast.engine.picture;

/**
 * What the alpha of an sRGB picture is for. Straight alpha cannot add light without hiding what is behind it, so such
 * light gets the least alpha that gives it back over black, and that depends on how the picture will be blended.
 */
public enum Alpha {
    OPAQUE,
    /** For browsers and video editors, which blend sRGB values. */
    BLENDED_IN_SRGB,
    /** For game engines, which blend linear light. */
    BLENDED_IN_LINEAR
}
