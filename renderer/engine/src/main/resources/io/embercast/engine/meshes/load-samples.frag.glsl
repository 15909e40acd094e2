#include "io/embercast/engine/view/mesh-depth.glsl"
#include "io/embercast/engine/view/occlusion.glsl"

uniform sampler2D sceneLight;

out vec4 light;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 stored = texelFetch(sceneLight, pixel, 0);
    light = mix(min(stored, 65504.0), stored, isnan(stored));
    float depth = solidDepthAt(pixel);
    gl_FragDepth = depth < 0.5 * FARTHEST ? codeOfDepth(depth, viewDepthScale) : 0.0;
}
