#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/view/shadows.glsl"
#include "io/embercast/engine/volumes/lattice.glsl"
${inputs}

layout(rgba16f) writeonly uniform image3D result;
uniform isamplerBuffer ownTable;
uniform Bricks ownBricks;
uniform sampler3D densities;
uniform sampler3D shadows;
uniform sampler3D openness;
uniform bool hasOpenness;
uniform float shadowSpacing;
uniform float opennessSpacing;
uniform vec3 opticalDepthPerStored;

float storedDensityAt(vec3 voxel) {
    Cell cell = cellAt(ownTable, ownBricks, voxel);
    float stored = textureLod(densities, texelOf(ownBricks, cell, voxel) / vec3(textureSize(densities, 0)), 0.0).r;
    return cell.entry >= BRICK && isWithin(ownBricks, voxel) ? stored : 0.0;
}

vec4 coarseAt(sampler3D atlases, float spacing, Sample own, int atlas) {
    float side = 8.0 / spacing + 1.0;
    vec3 texel = (own.place + vec3(0.0, 0.0, float(atlas) * atlasBricksDeep)) * side + 0.5 + own.inBrick / spacing;
    return textureLod(atlases, texel / vec3(textureSize(atlases, 0)), 0.0);
}

// Henyey and Greenstein, 1941, times 4 pi. The cosine is between the ways that light travels before and after.
float phase(float anisotropy, float cosine) {
    float squared = anisotropy * anisotropy;
    float spread = inversesqrt(1.0 + squared - 2.0 * anisotropy * cosine);
    return (1.0 - squared) * spread * spread * spread;
}

// The outward direction, as long as the edge is steep, up to 1.
vec3 edgeAt(vec3 voxel, float stored) {
    vec3 slopes = vec3(0.0);
    for (int i = 0; i < 6; i++) {
        vec3 along = vec3(equal(ivec3(i >> 1), ivec3(0, 1, 2))) * float(2 * (i & 1) - 1);
        slopes -= along * storedDensityAt(voxel + along);
    }
    vec3 outward = slopes * mat3(latticeFromWorld);
    return outward / max(length(outward), 1e-20) * min(2.0 * length(slopes) / max(stored, 1e-8), 1.0);
}

// What a light sends towards the camera, for each unit that is scattered.
vec3 beamFrom(int light, Sample own, vec3 sight, float anisotropy, vec3 edge, vec3 throughSelf, vec3 again) {
    vec3 toLight;
    vec3 irradiance = irradianceAt(light, own.world, toLight) * shadowAt(light, own.world, vec3(0.0));
    float metres = metresAlong(toLight, 1.0);
    float near = storedDensityAt(own.voxel + mat3(latticeFromWorld) * toLight * metres) * metres / voxelMetres;
    vec3 shade = coarseAt(shadows, shadowSpacing, own, light).rgb + near * opticalDepthPerStored;
    float cosine = dot(toLight, sight);
    float turned = phase(anisotropy, cosine) * (1.0 - length(edge)) + 4.0 * max(dot(edge, toLight), 0.0);
    // Later bounces as octaves that reach deeper and are less directed: Wrenninge, Kulla and Lundqvist,
    // "Oz: The Great and Volumetric", 2013.
    vec3 later = again * (2.5 * phase(0.5 * anisotropy, cosine) * exp(-shade / 4.0) + 2.0 * again * exp(-shade / 14.0));
    return irradiance * (turned * throughSelf * exp(-shade) + later) / (4.0 * PI);
}

void main() {
    Sample own = ownSample();
    vec3 volumePosition = (gridFromLattice * vec4(own.voxel, 1.0)).xyz;
    ${look}
    float stored = own.exists ? texelFetch(densities, own.texel, 0).r : 0.0;
    vec3 arriving = vec3(0.0);
    if (stored > 0.0) {
        // In place of exp(-half a voxel), which would turn black where a single voxel is opaque. Such a voxel is seen
        // and lit at its face, and there the true answer tends to a half.
        vec3 throughSelf = 0.5 + 0.5 * exp(-stored * opticalDepthPerStored);
        vec4 open = hasOpenness ? coarseAt(openness, opennessSpacing, own, 0) : vec4(1.0);
        // Light bounces only as far as there is fog around to bounce in.
        vec3 again = albedo * tint * (multipleScattering * min(2.0 * (1.0 - dot(open.rgb, vec3(1.0 / 3.0))), 1.0));
        again = min(again, 1.0);
        // Fog that absorbs nothing is, in the end, as bright inside as its surroundings.
        vec3 diffused = mix(vec3(sqrt(open.a)), vec3(1.0), again * again);
        arriving = ambientRadiance * mix(open.rgb * throughSelf, diffused, again);
        vec3 edge = gradientShading > 0.0 ? edgeAt(own.voxel, stored) * gradientShading : vec3(0.0);
        vec3 sight = directionTo(own.world);
#define ADD_BEAM(light) arriving += beamFrom(light, own, sight, anisotropy, edge, throughSelf, again)
        EACH_LIGHT(ADD_BEAM)
    }
    vec3 sent = arriving * albedo * tint * (stored * opticalDepthPerStored) + (emission * (stored / storedPerDensity) + glow) * voxelMetres;
    if (own.exists) {
        imageStore(result, own.texel, storable(vec4(sent, stored)));
    }
}
