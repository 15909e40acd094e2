// For the kernels that Lattice.dispatch runs: one thread for each sample of each brick.
#include "io/embercast/engine/grids/bricks.glsl"

layout(local_size_x = 32) in;

uniform isamplerBuffer latticeCells;
uniform int firstBrick;
uniform float brickSide;
uniform float sampleSpacing;
uniform float atlasBricksDeep;
uniform mat4 gridFromLattice;
uniform mat4 worldFromLattice;
uniform mat4 latticeFromWorld;
uniform float voxelMetres;
uniform float storedPerDensity;

const float LARGEST_HALF = 65504.0;

// Shadows this near to a sample are worked out at full resolution, with its radiance.
const float NEAR_VOXELS = 1.5;

struct Sample {
    bool exists;
    // The brick's place in a stacked atlas, and the sample's in the brick, from 0 to 8 voxels.
    vec3 place;
    vec3 inBrick;
    vec3 voxel;
    vec3 world;
    ivec3 texel;
};

Sample ownSample() {
    ivec4 cell = texelFetch(latticeCells, firstBrick + int(gl_WorkGroupID.y));
    vec3 rows = floor((float(gl_GlobalInvocationID.x) + 0.5) / vec3(1.0, brickSide, brickSide * brickSide));
    vec3 index = rows - brickSide * vec3(rows.yz, 0.0);
    vec3 inBrick = index * sampleSpacing;
    vec3 voxel = vec3(cell.xyz) * 8.0 + inBrick;
    vec3 stacked = (placeOf(cell.w) + vec3(0.0, 0.0, atlasBricksDeep * float(gl_WorkGroupID.z))) * brickSide + index;
    ivec3 texel = ivec3(brickSide == 8.0 ? voxel : stacked);
    return Sample(index.z < brickSide, placeOf(cell.w), inBrick, voxel, (worldFromLattice * vec4(voxel, 1.0)).xyz, texel);
}

// The metres that a number of voxels span along a direction of the world.
float metresAlong(vec3 direction, float voxels) {
    return voxels / length(mat3(latticeFromWorld) * direction);
}

// A formula may give NaN, which must not spread through the shadows.
vec4 storable(vec4 value) {
    return clamp(mix(value, vec4(0.0), isnan(value)), 0.0, LARGEST_HALF);
}
