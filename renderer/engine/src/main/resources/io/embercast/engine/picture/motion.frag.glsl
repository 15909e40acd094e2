// See Picture.Motion.
#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/view/occlusion.glsl"

uniform mat4 earlierFromNow;
uniform float stepsPerSecond;
uniform vec3 earlierEye;
uniform vec3 earlierRight;
uniform vec3 earlierUp;
uniform vec3 earlierForward;
uniform vec2 earlierHalfExtent;

out vec4 motion;

void main() {
    float depth = solidDepthAt(ivec2(gl_FragCoord.xy));
    gl_FragDepth = depth / FARTHEST;
    // The sky moves as a far wall does, and without perspective it stays.
    bool isStillSky = depth >= FARTHEST && viewIsOrthographic;
    depth = min(depth, 60000.0);
    vec3 origin;
    vec3 perDepth;
    rayThrough(gl_FragCoord.xy, origin, perDepth);
    vec3 away = (earlierFromNow * vec4(origin + perDepth * depth, 1.0)).xyz - earlierEye;
    float spread = viewIsOrthographic ? 1.0 : max(dot(away, earlierForward), viewNearDepth);
    vec2 earlierUv = 0.5 + 0.5 * vec2(dot(away, earlierRight), dot(away, earlierUp)) / (earlierHalfExtent * spread);
    vec2 moved = isStillSky ? vec2(0.0) : clamp(gl_FragCoord.xy / viewSize - earlierUv, -1.0, 1.0);
    motion = vec4(moved * stepsPerSecond, depth, 1.0);
}
