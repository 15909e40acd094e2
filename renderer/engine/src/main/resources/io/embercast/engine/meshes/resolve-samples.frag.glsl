#include "io/embercast/engine/view/mesh-depth.glsl"
#include "io/embercast/engine/view/occlusion.glsl"

uniform sampler2DMS colorSamples;
uniform sampler2DMS depthSamples;

out vec4 light;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 sum = vec4(0.0);
    float weights = 0.0;
    // The farthest depth is that of what a transparent surface is seen against, where an edge lets it show.
    float code = 1.0;
    for (int i = 0; i < 4; i++) {
        vec4 stored = texelFetch(colorSamples, pixel, i);
        // On a GPU, halves that are added up overflow to infinity, which the weight would turn into a NaN.
        stored = mix(clamp(stored, -65504.0, 65504.0), stored, isnan(stored));
        // One sample far brighter than white would fill the pixel, and the edge would have steps again.
        float weight = 1.0 / max(1.0, max(stored.r, max(stored.g, stored.b)));
        sum += stored * weight;
        weights += weight;
        code = min(code, texelFetch(depthSamples, pixel, i).r);
    }
    light = sum / weights;
#if ${keepsDepth}
    gl_FragDepth = code > 0.0 ? depthOfCode(code) / FARTHEST : 1.0;
#endif
}
