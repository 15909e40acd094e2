// Depth as meshes and shadow maps hold it: from 1 at the camera down to 0, where floats are finest.
#include "io/embercast/engine/view/view.glsl"

// The near depth; or for an orthographic camera, the farthest depth, negated.
uniform float viewDepthScale;

float codeOfDepth(float depth, float scale) {
    return scale < 0.0 ? 1.0 + depth / scale : scale / max(depth, scale);
}

float depthOfCode(float code) {
    return viewIsOrthographic ? (code - 1.0) * viewDepthScale : viewDepthScale / code;
}

vec4 meshClipFromWorld(vec3 world) {
    vec4 clip = clipFromWorld(world);
    return vec4(clip.xy, viewIsOrthographic ? codeOfDepth(depthOf(world), viewDepthScale) : viewDepthScale, clip.w);
}
