// The generated code of a post pass.
#include "io/embercast/engine/view/view.glsl"
${inputs}
uniform vec2 targetSize;

// The point at a depth behind the middle of the pixel that a UV falls in.
vec3 positionAt(vec2 uv, float depth) {
    vec3 origin;
    vec3 perDepth;
    rayThrough(floor(uv * viewSize) + 0.5, origin, perDepth);
    return origin + perDepth * depth;
}

// From the bottom of the picture to its top.
float pictureMetres(float depth) {
    return metresPerPixel(depth) * viewSize.y;
}

vec4 postColor(vec2 screenPixel, vec2 coarsePixel) {
    vec2 perPixel = 1.0 / targetSize;
    vec2 screenUv = screenPixel * perPixel;
    vec2 coarseUv = coarsePixel * perPixel;
    float screenAspect = viewSize.x / viewSize.y;
    vec3 screenDirection = normalize(viewForward + (viewIsOrthographic ? vec3(0.0)
        : mat2x3(viewRight, viewUp) * ((2.0 * screenUv - 1.0) * viewHalfExtent)));
    ${color}
    return color;
}
