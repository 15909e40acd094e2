#include "io/embercast/engine/picture/tone-mappers.glsl"

uniform sampler2D lights;
uniform ivec2 lastPixel;
uniform float exposure;

#if ${hasGlow}
uniform sampler2D glow;

// Positions here count from the top left.
vec3 glowAt(vec2 position) {
    return textureLod(glow, vec2(position.x, float(lastPixel.y + 1) - position.y) / vec2(4 * textureSize(glow, 0)), 0.0).rgb;
}
#else
vec3 glowAt(vec2 position) {
    return vec3(0.0);
}
#endif

vec4 lightAt(ivec2 pixel) {
    ivec2 inside = min(pixel, lastPixel);
    return texelFetch(lights, ivec2(inside.x, lastPixel.y - inside.y), 0);
}

vec3 exposedAt(ivec2 pixel, vec3 glowing) {
    return (lightAt(pixel).rgb + glowing) * exposure;
}

const vec3 NOT_A_NUMBER = vec3(1.0, 0.0, 1.0);

vec3 toneMapped(vec3 exposed) {
    return clamp(toneMap_${toneMapper}(clamp(exposed, 0.0, 65504.0)), 0.0, 1.0);
}

vec3 srgbEncoded(vec3 mapped) {
    return mix(1.055 * pow(mapped, vec3(1.0 / 2.4)) - 0.055, 12.92 * mapped, lessThan(mapped, vec3(0.0031308)));
}

vec3 srgbOf(vec3 exposed) {
    return any(isnan(exposed)) ? NOT_A_NUMBER : srgbEncoded(toneMapped(exposed));
}
