#include "io/embercast/engine/outputs/splats.glsl"

layout(std430) readonly buffer Splats {
    uvec4 splats[];
};

uniform int width;

out vec4 light;

void main() {
    uvec4 sums = splats[int(gl_FragCoord.y) * width + int(gl_FragCoord.x)];
    bvec3 hasOverflowed = bvec3(uvec3(sums.a) & uvec3(1u, 2u, 4u));
    light = vec4(mix(vec3(sums.rgb) / SPLAT_UNIT, vec3(65536.0), hasOverflowed), 0.0);
}
