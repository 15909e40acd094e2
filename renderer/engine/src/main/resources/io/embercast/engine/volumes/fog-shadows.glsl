// unshadowedAt gives the share of a light that reaches a surface, past all that is opaque and through all fog.
#include "io/embercast/engine/view/shadows.glsl"

#define NEVER 1e30

#if ${hasFog}
#include "io/embercast/engine/volumes/optical-depth.glsl"
#endif

vec3 unshadowedAt(int light, vec3 world, vec3 normal, vec3 toLight) {
    vec3 share = vec3(shadowAt(light, world, normal));
#if ${hasFog}
    if (IS_ONE_OF(SHADOWED_LIGHTS, light)) {
        share *= exp(-opticalDepthAlong(world, toLight, 0.0, share.r > 0.0 ? distanceTo(light, world) : 0.0, 2.0, 8.0));
    }
#endif
    return share;
}
