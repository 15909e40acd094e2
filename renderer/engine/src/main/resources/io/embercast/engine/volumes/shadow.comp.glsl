#include "io/embercast/engine/view/lights.glsl"
#include "io/embercast/engine/volumes/lattice.glsl"
#include "io/embercast/engine/volumes/optical-depth.glsl"

layout(rgba16f) writeonly uniform image3D result;

void main() {
    Sample own = ownSample();
    int light = int(gl_WorkGroupID.z);
    vec3 toLight;
    irradianceAt(light, own.world, toLight);
    float reach = distanceTo(light, own.world);
    vec3 opticalDepth = opticalDepthAlong(
        own.world, toLight, metresAlong(toLight, NEAR_VOXELS), own.exists ? reach : 0.0, sampleSpacing, 60.0);
    if (own.exists) {
        imageStore(result, own.texel, storable(vec4(opticalDepth, 0.0)));
    }
}
