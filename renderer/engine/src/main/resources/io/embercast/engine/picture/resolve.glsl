#include "io/embercast/engine/picture/tone-mappers.glsl"

#include "io/embercast/engine/picture/post.glsl"

// Positions here count from the top left.
vec4 exposedAt(vec2 position, vec2 coarse) {
    vec2 inside = min(position, targetSize - 0.5);
    return postColor(vec2(inside.x, targetSize.y - inside.y), vec2(coarse.x, targetSize.y - coarse.y));
}

const vec3 NOT_A_NUMBER = vec3(1.0, 0.0, 1.0);

vec3 toneMapped(vec3 exposed) {
    return clamp(toneMap_${toneMapper}(clamp(exposed, 0.0, 65504.0)), 0.0, 1.0);
}

vec3 srgbEncoded(vec3 mapped) {
#ifdef IS_FOR_VIDEO
    // A minimax fit, within 0.2 of 255. On llvmpipe a power costs several times as much.
    vec3 root = sqrt(mapped);
    vec3 curved = -0.03677035 + root * (1.4432597 + root * (-0.9211757 + root * (0.8011244 - 0.286438 * root)));
#else
    vec3 curved = 1.055 * pow(mapped, vec3(1.0 / 2.4)) - 0.055;
#endif
    return mix(curved, 12.92 * mapped, lessThan(mapped, vec3(0.0031308)));
}

vec3 srgbOf(vec3 exposed) {
    return any(isnan(exposed)) ? NOT_A_NUMBER : srgbEncoded(toneMapped(exposed));
}
