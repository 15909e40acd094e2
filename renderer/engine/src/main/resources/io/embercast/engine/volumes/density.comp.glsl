#include "io/embercast/engine/volumes/lattice.glsl"
${inputs}

layout(r16f) writeonly uniform image3D result;

// A glow needs no density, so a brick that has none cannot be left out.
uniform bool mayGlow;

// See Lattice.java.
layout(std430) restrict writeonly buffer Marks {
    int marks[];
};

void main() {
    Sample own = ownSample();
    vec3 volumePosition = (gridFromLattice * vec4(own.voxel, 1.0)).xyz;
    ${density}
    vec4 stored = storable(vec4(density * storedPerDensity));
    if (own.exists) {
        imageStore(result, own.texel, stored);
    }
    if (own.exists && (stored.r > 0.0 || mayGlow)) {
        int faces = int(dot(vec3(equal(own.inBrick, vec3(0.0))), vec3(1.0, 2.0, 4.0)));
        marks[8 * (firstBrick + int(gl_WorkGroupID.y)) + faces] = 1;
    }
}
