// The light that comes from all around.

// The mean over all directions.
uniform vec3 ambientRadiance;

// The radiance of a white matte surface.
vec3 ambientDiffuse(vec3 normal) {
    return ambientRadiance;
}

// What a white metal of this roughness mirrors around a direction, before its Fresnel and shadowing terms.
vec3 ambientSpecular(vec3 direction, float roughness) {
    return ambientRadiance;
}
