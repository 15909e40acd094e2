// How a surface of glTF's metallic and roughness model sends light on.
#include "io/embercast/engine/view/lights.glsl"

struct Finish {
    vec3 color;
    float metallic;
    float roughness;
    vec3 normal;
    vec3 toEye;
    // See MirroredShares.java.
    vec2 mirrored;
    // What the coat of a dielectric lets through to its colour.
    float entering;
};

uniform sampler2D mirroredShares;

const float DIELECTRIC = 0.04;

// What bounces more than once between facets: Fdez-Aguera, "A Multiple-Scattering Microfacet Model", 2019.
vec3 bouncedShare(vec3 reflectance, vec2 mirrored) {
    vec3 lost = (reflectance + (1.0 - reflectance) / 21.0) * (1.0 - mirrored.x - mirrored.y);
    return (reflectance * mirrored.x + mirrored.y) * lost / (1.0 - lost);
}

Finish finishOf(vec3 color, float metallic, float roughness, vec3 normal, vec3 toEye) {
    vec2 mirrored = textureLod(mirroredShares, (vec2(dot(normal, toEye), roughness) * 31.0 + 0.5) / 32.0, 0.0).rg;
    float entering = 1.0 - DIELECTRIC * mirrored.x - mirrored.y - bouncedShare(vec3(DIELECTRIC), mirrored).r;
    return Finish(color, metallic, roughness, normal, toEye, mirrored, entering);
}

// The radiance for an irradiance of 1 across the beam: Lambert, and GGX with Smith's correlated masking (Heitz, 2014).
vec3 reflectBeam(Finish finish, vec3 toLight) {
    vec3 halfway = normalize(toLight + finish.toEye + 1e-9);
    float lit = max(dot(finish.normal, toLight), 0.0);
    float seen = max(dot(finish.normal, finish.toEye), 1e-4);
    float facing = max(dot(finish.normal, halfway), 0.0);
    float alpha = finish.roughness * finish.roughness;
    float squared = alpha * alpha;
    float spread = max(facing * facing * (squared - 1.0) + 1.0, squared);
    float masking = 0.5 / (lit * sqrt(mix(seen * seen, 1.0, squared)) + seen * sqrt(mix(lit * lit, 1.0, squared)));
    vec3 reflectance = mix(vec3(DIELECTRIC), finish.color, finish.metallic);
    float edge = clamp(1.0 - dot(finish.toEye, halfway), 0.0, 1.0);
    vec3 fresnel = mix(reflectance, vec3(1.0), edge * edge * edge * edge * edge);
    // What bounces again between facets: Turquin, "Practical multiple scattering compensation", 2019.
    vec3 again = 1.0 + reflectance * (1.0 / dot(finish.mirrored, vec2(1.0)) - 1.0);
    vec3 matte = finish.color * ((1.0 - finish.metallic) * finish.entering);
    return (matte + fresnel * again * (squared * masking / (spread * spread))) * (lit / PI);
}

// Metal and dielectric each lose nothing when they are white, and so neither does a mix of the two.
vec3 reflectSurroundings(Finish finish, vec3 diffuse, vec3 specular) {
    vec2 mirrored = finish.mirrored;
    vec3 metal = (finish.color * mirrored.x + mirrored.y) * specular + bouncedShare(finish.color, mirrored) * diffuse;
    float once = DIELECTRIC * mirrored.x + mirrored.y;
    vec3 bounced = bouncedShare(vec3(DIELECTRIC), mirrored);
    return mix(once * specular + (bounced + finish.color * finish.entering) * diffuse, metal, finish.metallic);
}

// A rough surface mirrors what lies nearer to its normal: Lagarde and de Rousiers, "Moving Frostbite to PBR", 2014.
vec3 mirrorDirection(Finish finish) {
    float alpha = finish.roughness * finish.roughness;
    return normalize(mix(reflect(-finish.toEye, finish.normal), finish.normal, alpha * alpha));
}
