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

// fogBefore gives the light that volumes add in front of a depth (rgb), and the share that they let through (a).
#if ${slicedFogs} > 0
#include "io/embercast/engine/view/fog-layout.glsl"
uniform sampler3D fogSlices;
uniform vec3 fogSliceTexelSize;

vec4 fogBefore(ivec2 pixel, float depth) {
    vec2 column = (vec2(pixel) + 0.5 - fogLowPixel) / fogColumnPixels;
    float metres = 0.0;
    for (int i = 0; i < ${slicedFogs}; i++) {
        metres += clamp(depth - fogSpans[i].x, 0.0, fogSpans[i].y);
    }
    vec3 texel = vec3(max(min(column, fogColumns - 0.5), 0.5), metres * fogSlicesPerMetre + 0.5);
    bool isFogged = metres > 0.0 && all(greaterThan(column, vec2(0.0))) && all(lessThan(column, fogColumns));
    return isFogged ? textureLod(fogSlices, texel * fogSliceTexelSize, 0.0) : vec4(0.0, 0.0, 0.0, 1.0);
}
#else
vec4 fogBefore(ivec2 pixel, float depth) {
    return vec4(0.0, 0.0, 0.0, 1.0);
}
#endif
