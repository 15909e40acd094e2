#include "io/embercast/engine/view/occlusion.glsl"

// How much of a transparent particle shows in front of whatever is opaque.
float visibility(ivec2 pixel, float depth, float softnessMetres) {
    // A little slack keeps what lies on a solid surface, and the solid itself, from flickering.
    float gap = solidDepthAt(pixel) * 1.0001 - depth;
    return softnessMetres > 0.0 ? clamp(gap / softnessMetres, 0.0, 1.0) : float(gap >= 0.0);
}
