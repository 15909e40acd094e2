// What stands between a point and the camera.

// The depth texture holds depth / FARTHEST. A power of two loses no bits.
const float FARTHEST = 1073741824.0;

#if ${hasSolids}
uniform sampler2D solidDepths;

float solidDepthAt(ivec2 pixel) {
    return texelFetch(solidDepths, pixel, 0).r * FARTHEST;
}
#else
float solidDepthAt(ivec2 pixel) {
    return FARTHEST;
}
#endif

// The light that volumes add in front of a depth (rgb), and the share that they let through (a).
vec4 fogBefore(ivec2 pixel, float depth) {
    return vec4(0.0, 0.0, 0.0, 1.0);
}
