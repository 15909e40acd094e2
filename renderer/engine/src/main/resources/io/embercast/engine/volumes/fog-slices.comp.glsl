#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/view/fog-layout.glsl"
#include "io/embercast/engine/volumes/march.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D result;

void noteSample(vec3 sent, vec3 opticalDepth) {}

float depthOfSlice(int slice) {
    float left = float(slice) / fogSlicesPerMetre;
    float depth = 0.0;
    for (int i = 0; i < FOGS; i++) {
        depth = left >= 0.0 && fogSpans[i].y > 0.0 ? fogSpans[i].x + min(left, fogSpans[i].y) : depth;
        left -= fogSpans[i].y;
    }
    return depth;
}

void main() {
    vec2 column = vec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(column, fogColumns))) {
        return;
    }
    vec3 origin;
    vec3 perDepth;
    rayThrough(fogLowPixel + (column + 0.5) * fogColumnPixels, origin, perDepth);
    aim(origin, normalize(perDepth), 0.0, NEVER, 1.0, 0.5);
    for (int slice = 0; slice < imageSize(result).z; slice++) {
        marchTo(depthOfSlice(slice) * length(perDepth));
        imageStore(result, ivec3(column, slice), vec4(min(gathered, 65504.0), dot(transmitted, vec3(1.0 / 3.0))));
    }
}
