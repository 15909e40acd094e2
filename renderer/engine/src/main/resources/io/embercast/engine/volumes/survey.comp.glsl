// See Survey.java.
#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/volumes/march.glsl"

layout(local_size_x = 32) in;
layout(rg32f) writeonly uniform image2D result;
uniform vec2 surveyLowPixel;
uniform float surveyPixels;
uniform float exposure;

// About one level of an 8-bit sRGB picture, at its dark end.
const float UNSEEN = 0.0003;

float unnoted = 0.0;
vec2 seen = vec2(NEVER, 0.0);

void noteSample(vec3 sent, vec3 opticalDepth) {
    vec3 effect = max(sent * exposure, opticalDepth);
    unnoted += max(effect.r, max(effect.g, effect.b));
    seen = unnoted > UNSEEN ? vec2(min(seen.x, rayAt), rayAt) : seen;
    unnoted = unnoted > UNSEEN ? 0.0 : unnoted;
}

void main() {
    // Threads that run together get rays that lie together.
    ivec2 ray = ivec2(gl_WorkGroupID.xy) * ivec2(4, 8) + ivec2(gl_LocalInvocationID.x & 3u, gl_LocalInvocationID.x >> 2);
    vec3 origin;
    vec3 perDepth;
    rayThrough(surveyLowPixel + vec2(ray) * surveyPixels, origin, perDepth);
    aim(origin, normalize(perDepth), 0.0, NEVER, 1.0, 0.5);
    marchTo(NEVER);
    // A ray that was stopped has not seen what lies behind, and its neighbour may get farther.
    vec2 span = seen.y == 0.0 ? seen : vec2(seen.x - rayStep, letsLightThrough() ? seen.y + rayStep : NEVER);
    imageStore(result, ray, vec4(span / length(perDepth), 0.0, 0.0));
}
