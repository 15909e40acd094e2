#include "io/embercast/engine/view/ambient.glsl"

const int MAX_LIGHTS = 8;
const float PI = 3.14159265;

// Lights.java defines EACH_LIGHT(step), which calls step with each light's number, and the masks that have a bit for each
// light of a kind. With a constant number, all that a light does not need falls away.
#define IS_ONE_OF(mask, light) (((mask >> light) & 1) != 0)

uniform int lightCount;
// The way a directional light travels, or another's position.
uniform vec4 lightVectors[MAX_LIGHTS];
uniform vec4 lightColors[MAX_LIGHTS];
uniform vec4 lightCones[MAX_LIGHTS];

float distanceTo(int light, vec3 world) {
    return IS_ONE_OF(FAR_LIGHTS, light) ? 1e30 : distance(lightVectors[light].xyz, world);
}

// What falls on a surface that faces the light, with nothing in between.
vec3 irradianceAt(int light, vec3 world, out vec3 toLight) {
    bool isFar = IS_ONE_OF(FAR_LIGHTS, light);
    vec3 offset = lightVectors[light].xyz - world;
    float distanceSquared = max(dot(offset, offset), 1e-8);
    toLight = isFar ? -lightVectors[light].xyz : offset * inversesqrt(distanceSquared);
    float inCone = IS_ONE_OF(SPOT_LIGHTS, light) ? smoothstep(0.0, 1.0, dot(lightCones[light], vec4(-toLight, 1.0))) : 1.0;
    return lightColors[light].rgb * inCone / (isFar ? 1.0 : distanceSquared);
}
