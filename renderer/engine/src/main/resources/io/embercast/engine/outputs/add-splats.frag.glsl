#include "io/embercast/engine/outputs/splats.glsl"

layout(std430) readonly buffer Splats {
    uvec4 splats[];
};

out vec4 light;

vec3 lightOf(uvec4 sums) {
    bvec3 hasOverflowed = bvec3(uvec3(sums.a) & uvec3(1u, 2u, 4u));
    return mix(vec3(sums.rgb) / SPLAT_UNIT, vec3(65536.0), hasOverflowed);
}

void main() {
    int pixel = int(gl_FragCoord.y) * sheetWidth + int(gl_FragCoord.x);
    light = vec4(lightOf(splats[pixel]), 0.0);
    if (secondSheet > 0) {
        light.rgb += lightOf(splats[secondSheet + pixel]);
    }
}
