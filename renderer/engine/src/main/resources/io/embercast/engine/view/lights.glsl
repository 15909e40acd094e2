#include "io/embercast/engine/view/ambient.glsl"

const int MAX_LIGHTS = 8;
const float PI = 3.14159265;

uniform int lightCount;
// A point light's position with w = 1, or the way a directional light travels with w = 0.
uniform vec4 lightVectors[MAX_LIGHTS];
uniform vec4 lightColors[MAX_LIGHTS];

// What falls on a surface that faces the light, with nothing in between.
vec3 irradianceAt(int light, vec3 world, out vec3 toLight) {
    vec4 vector = lightVectors[light];
    vec3 offset = vector.xyz - world;
    float distanceSquared = max(dot(offset, offset), 1e-8);
    toLight = vector.w == 0.0 ? -vector.xyz : offset * inversesqrt(distanceSquared);
    return lightColors[light].rgb / (vector.w == 0.0 ? 1.0 : distanceSquared);
}

// The radiance of a white matte surface.
vec3 matteRadiance(vec3 world, vec3 normal) {
    vec3 sum = ambientDiffuse(normal);
    for (int light = 0; light < lightCount; light++) {
        vec3 toLight;
        vec3 irradiance = irradianceAt(light, world, toLight);
        sum += irradiance * (max(dot(normal, toLight), 0.0) / PI);
    }
    return sum;
}
