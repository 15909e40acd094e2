#include "io/embercast/engine/view/ambient.glsl"

const int MAX_LIGHTS = 8;
const float PI = 3.14159265;

uniform int lightCount;
// A point or a spot light's position with w = 1, or the way a directional light travels with w = 0.
uniform vec4 lightVectors[MAX_LIGHTS];
// Alpha is 1 for a light that casts shadows.
uniform vec4 lightColors[MAX_LIGHTS];
// For a spot light, see Lights.java. For the others, 0.
uniform vec4 lightCones[MAX_LIGHTS];

// What falls on a surface that faces the light, with nothing in between.
vec3 irradianceAt(int light, vec3 world, out vec3 toLight) {
    vec4 vector = lightVectors[light];
    vec3 offset = vector.xyz - world;
    float distanceSquared = max(dot(offset, offset), 1e-8);
    toLight = vector.w == 0.0 ? -vector.xyz : offset * inversesqrt(distanceSquared);
    vec4 cone = lightCones[light];
    float inCone = cone == vec4(0.0) ? 1.0 : smoothstep(0.0, 1.0, dot(cone, vec4(-toLight, 1.0)));
    return lightColors[light].rgb * inCone / (vector.w == 0.0 ? 1.0 : distanceSquared);
}
