// shadowAt gives the share of a light that gets past all that is opaque. See ShadowMaps.java.
#include "io/embercast/engine/view/mesh-depth.glsl"
#include "io/embercast/engine/view/lights.glsl"

#if ${hasShadows}
uniform sampler2DArrayShadow shadowMaps;
uniform mat4 shadowFromWorld[MAX_LIGHTS];
// The first layer, or -1 for none; the number of layers; and the half height and the depth scale of their views.
uniform vec4 shadowLayouts[MAX_LIGHTS];

// The normal lifts the point off its own surface. In fog it is 0.
float shadowAt(int light, vec3 world, vec3 normal) {
    if (!IS_ONE_OF(SHADOWED_LIGHTS, light)) {
        return 1.0;
    }
    vec4 layers = shadowLayouts[light];
    float side = float(textureSize(shadowMaps, 0).x);
    bool isFar = IS_ONE_OF(FAR_LIGHTS, light);
    float texelMetres = 2.0 * layers.z / side * (isFar ? 1.0 : distanceTo(light, world));
    vec3 seen = (shadowFromWorld[light] * vec4(world + normal * (2.0 * texelMetres), 1.0)).xyz;

    vec3 size = abs(seen);
    vec3 axis = size.y >= size.z ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
    axis = size.x >= max(size.y, size.z) ? vec3(1.0, 0.0, 0.0) : axis;
    vec3 forward = axis * sign(seen);
    vec3 up = vec3(0.0, 1.0 - axis.y, axis.y);
    bool isCube = !isFar && layers.y > 1.0;
    float face = isCube ? dot(axis, vec3(0.0, 2.0, 4.0)) + float(dot(axis, seen) < 0.0) : 0.0;
    seen = isCube ? seen * mat3(cross(forward, up), up, forward) : seen;

    vec2 uv = 0.5 + 0.5 * seen.xy / (layers.z * (isFar ? 1.0 : seen.z));
    float code = max(codeOfDepth(seen.z - texelMetres, layers.w), 0.0);
    // Four filtered taps cover three texels each way.
    float sum = 0.0;
    for (int tap = 0; tap < 4; tap++) {
        vec2 at = uv + (vec2(tap & 1, tap >> 1) - 0.5) / side;
        sum += texture(shadowMaps, vec4(at, layers.x + face, code));
    }
    return layers.x >= 0.0 && all(lessThan(abs(uv - 0.5), vec2(0.5))) ? sum / 4.0 : 1.0;
}
#else
float shadowAt(int light, vec3 world, vec3 normal) {
    return 1.0;
}
#endif

vec3 matteFrom(int light, vec3 world, vec3 normal) {
    vec3 toLight;
    vec3 irradiance = irradianceAt(light, world, toLight);
    return irradiance * (max(dot(normal, toLight), 0.0) / PI * shadowAt(light, world, normal));
}

// The radiance of a white matte surface.
vec3 matteRadiance(vec3 world, vec3 normal) {
    vec3 sum = ambientDiffuse(normal);
#define ADD_MATTE(light) sum += matteFrom(light, world, normal)
    EACH_LIGHT(ADD_MATTE)
    return sum;
}
