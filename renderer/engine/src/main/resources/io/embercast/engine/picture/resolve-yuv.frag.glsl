// One fragment converts a block of 2 by 2 pixels.
#define IS_FOR_VIDEO
#include "io/embercast/engine/picture/resolve.glsl"

uniform vec4 yuvFromRgb[3];

layout(location = 0) out vec2 upperLuma;
layout(location = 1) out vec2 lowerLuma;
layout(location = 2) out float u;
layout(location = 3) out float v;

void main() {
    vec2 middle = 2.0 * gl_FragCoord.xy;
    vec4 a = vec4(srgbOf(exposedAt(middle + vec2(-0.5, -0.5), middle).rgb), 1.0);
    vec4 b = vec4(srgbOf(exposedAt(middle + vec2(0.5, -0.5), middle).rgb), 1.0);
    vec4 c = vec4(srgbOf(exposedAt(middle + vec2(-0.5, 0.5), middle).rgb), 1.0);
    vec4 d = vec4(srgbOf(exposedAt(middle + vec2(0.5, 0.5), middle).rgb), 1.0);
    upperLuma = vec2(dot(yuvFromRgb[0], a), dot(yuvFromRgb[0], b));
    lowerLuma = vec2(dot(yuvFromRgb[0], c), dot(yuvFromRgb[0], d));
    vec4 mean = (a + b + c + d) / 4.0;
    u = dot(yuvFromRgb[1], mean);
    v = dot(yuvFromRgb[2], mean);
}
