// For the compute shaders that fill a level of an atlas: a thread for each texel of each face, borders included.
#include "io/embercast/engine/skies/atlas.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba16f) uniform writeonly image2D painted;
uniform sampler2D ownAtlas;
uniform CubeShape ownShape;
uniform int firstFace;

int ownFace() {
    return firstFace + int(gl_GlobalInvocationID.z);
}

// Towards a point of this thread's texel, whose corners are at 0 and 1.
vec3 ownDirection(vec3 block, vec2 inTexel) {
    vec2 p = 2.0 * (vec2(gl_GlobalInvocationID.xy) - 1.0 + inTexel) / block.z - 1.0;
    int axis = ownFace() / 2;
    float way = ownFace() % 2 == 0 ? 1.0 : -1.0;
    return normalize(axis == 0 ? vec3(way, p.y, way * p.x) : axis == 1 ? vec3(p.x, way, way * p.y) : vec3(way * p.x, p.y, -way));
}

void paint(vec3 block, vec3 radiance) {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    int pitch = int(block.z) + 2;
    // One NaN or infinity would spread over every rough level.
    vec3 stored = clamp(mix(radiance, vec3(0.0), isnan(radiance)) / ownShape.gain, 0.0, 65504.0);
    if (max(texel.x, texel.y) < pitch) {
        imageStore(painted, ivec2(block.xy) + ivec2(ownFace() % 3, ownFace() / 3) * pitch + texel, vec4(stored, 1.0));
    }
}
