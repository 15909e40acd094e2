#include "io/embercast/engine/view/mesh-depth.glsl"
#include "io/embercast/engine/view/occlusion.glsl"

uniform sampler2D codes;

void main() {
    float code = texelFetch(codes, ivec2(gl_FragCoord.xy), 0).r;
    gl_FragDepth = code > 0.0 ? depthOfCode(code) / FARTHEST : 1.0;
}
