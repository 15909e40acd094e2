#include "io/embercast/engine/volumes/lattice.glsl"
#include "io/embercast/engine/volumes/optical-depth.glsl"

layout(rgba16f) writeonly uniform image3D result;

uniform float stepVoxels;

// The corners of an octahedron, turned off the axes so that rays do not run along rows of voxels.
const mat3 TILT = mat3(2.0, 2.0, -1.0, -1.0, 2.0, 2.0, 2.0, -1.0, 2.0) / 3.0;

void main() {
    Sample own = ownSample();
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 6; i++) {
        vec3 direction = TILT * vec3(equal(ivec3(i >> 1), ivec3(0, 1, 2))) * float(2 * (i & 1) - 1);
        vec3 opticalDepth = opticalDepthAlong(
            own.world, direction, metresAlong(direction, NEAR_VOXELS), own.exists ? NEVER : 0.0, stepVoxels, 16.0);
        float mean = dot(opticalDepth, vec3(1.0 / 3.0));
        sum += vec4(exp(-opticalDepth), exp(-mean / 4.0));
    }
    if (own.exists) {
        imageStore(result, own.texel, storable(sum / 6.0));
    }
}
