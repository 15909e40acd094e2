// The light that comes from all around: ambient lights and the environment.
//
// ambientDiffuse is the radiance of a white matte surface. ambientSpecular is what a white metal mirrors around a
// direction, before its Fresnel and shadowing terms.

// The mean over all directions.
uniform vec3 ambientRadiance;

#ifdef HAS_ENVIRONMENT
#include "io/embercast/engine/skies/atlas.glsl"

uniform vec3 evenRadiance;
uniform sampler2D environmentAtlas;
uniform CubeShape environmentShape;
uniform float environmentDiffuse;
uniform float environmentSpecular;
uniform mat4 skyFromWorld;
// See Harmonics.java.
uniform vec3 harmonics[9];

vec3 ambientDiffuse(vec3 normal) {
    vec3 n = mat3(skyFromWorld) * normal;
    vec3 sum = harmonics[0] + harmonics[1] * n.x + harmonics[2] * n.y + harmonics[3] * n.z
        + harmonics[4] * (n.x * n.y) + harmonics[5] * (n.y * n.z) + harmonics[6] * (n.z * n.x)
        + harmonics[7] * (3.0 * n.z * n.z - 1.0) + harmonics[8] * (n.x * n.x - n.y * n.y);
    return evenRadiance + environmentDiffuse * max(sum, 0.0);
}

vec3 ambientSpecular(vec3 direction, float roughness) {
    vec3 inSky = mat3(skyFromWorld) * direction;
    return evenRadiance + environmentSpecular * cubeRough(environmentAtlas, environmentShape, inSky, roughness);
}
#else
vec3 ambientDiffuse(vec3 normal) {
    return ambientRadiance;
}

vec3 ambientSpecular(vec3 direction, float roughness) {
    return ambientRadiance;
}
#endif
