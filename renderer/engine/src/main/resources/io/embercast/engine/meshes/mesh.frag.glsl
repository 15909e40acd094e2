#include "io/embercast/engine/view/occlusion.glsl"
#include "io/embercast/engine/volumes/fog-shadows.glsl"
#include "io/embercast/engine/view/reflection.glsl"
${inputs}
${modelMaterial}
${varyings}

#define SHADING_${shading}
#define BLEND_${blend}

in vec3 worldNormal;
in vec3 worldPosition;
in vec4 worldTangent;
in vec3 objectPosition;
in vec3 restPosition;
in vec3 objectNormal;
in vec2 surfaceUv;
in vec2 surfaceUv1;
in vec4 vertexColor;

uniform sampler2D sceneLight;
uniform bool isStandIn;

layout(location = 0) out vec4 light;
#if defined(BLEND_IN_ANY_ORDER)
layout(location = 1) out vec4 weight;
#endif

vec3 sceneColor(vec2 uv) {
    return textureLod(sceneLight, uv, 0.0).rgb;
}

float sceneDepth(vec2 uv) {
    return solidDepthAt(ivec2(clamp(uv * viewSize, vec2(0.0), viewSize - 1.0)));
}

// Bayer's 8 by 8 matrix, by interleaving the bits of the pixel.
float ditherLevel() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int mixed = pixel.x ^ pixel.y;
    ivec2 spread = ivec2(mixed, pixel.y);
    spread = (spread & 1) << 4 | (spread & 2) << 1 | (spread & 4) >> 2;
    int level = 2 * spread.x + spread.y;
    return (float(level) + 0.5) / 64.0;
}

vec3 unitOr(vec3 vector, vec3 fallback) {
    float squared = dot(vector, vector);
    return squared < 1e-30 ? fallback : vector * inversesqrt(squared);
}

vec3 beamFrom(int i, Finish finish, vec3 surfaceNormal) {
    vec3 toLight;
    vec3 irradiance = irradianceAt(i, worldPosition, toLight);
    return irradiance * unshadowedAt(i, worldPosition, surfaceNormal, toLight) * reflectBeam(finish, toLight);
}

void main() {
#include "io/embercast/engine/view/screen-variables.glsl"
    float isFront = float(gl_FrontFacing);
    vec3 surfacePosition = worldPosition;
    vec3 toEye = -directionTo(worldPosition);
    float side = 2.0 * isFront - 1.0;
    vec3 surfaceNormal = unitOr(worldNormal * side, toEye);
    vec3 surfaceTangent = unitOr(worldTangent.xyz - surfaceNormal * dot(worldTangent.xyz, surfaceNormal), viewRight) * side;
    vec3 surfaceBitangent = cross(surfaceNormal, surfaceTangent) * sign(worldTangent.w) * side;
    ModelMaterial model = modelMaterial(surfaceUv, surfaceUv1);
#if ${hasNormalMap}
    vec3 mappedNormal = unitOr(mat3(surfaceTangent, surfaceBitangent, surfaceNormal) * model.tangentNormal, surfaceNormal);
#else
    vec3 mappedNormal = surfaceNormal;
#endif
    // Outside perLight, light.* is the first light.
    vec3 toLight;
    vec3 irradiance = irradianceAt(0, worldPosition, toLight);
    vec3 unshadowed = unshadowedAt(0, worldPosition, surfaceNormal, toLight);
    ${look}

#if defined(SHADING_SHADOW)
#if ${isClipped}
    if (color.a < alphaClip) {
        discard;
    }
#elif ${alphaToCoverage} || !defined(BLEND_OPAQUE)
    if (color.a < ditherLevel()) {
        discard;
    }
#endif
    light = vec4(0.0);
#else

#if defined(SHADING_PHYSICAL)
    // A highlight narrower than a pixel would sparkle: Kaplanyan and others, "Filtering Distributions of Normals", 2016.
    float curving = length(fwidth(surfaceNormal));
    roughness = clamp(roughness, clamp(curving, 0.05, 0.4), 1.0);
    Finish finish = finishOf(max(color.rgb, 0.0), clamp(metallic, 0.0, 1.0), roughness, unitOr(normal, surfaceNormal), toEye);
#if ${hasReflection}
    vec3 mirrored = reflection.rgb;
#else
    vec3 mirrored = ambientSpecular(mirrorDirection(finish), finish.roughness);
#endif
    vec3 radiance = reflectSurroundings(finish, ambientDiffuse(finish.normal), mirrored) * clamp(occlusion, 0.0, 1.0);
#define ADD_BEAM(i) radiance += beamFrom(i, finish, surfaceNormal)
    EACH_LIGHT(ADD_BEAM)
#else
    vec3 radiance = color.rgb;
#endif

#if defined(SHADING_CUSTOM)
    for (int i = 0; i < lightCount; i++) {
        vec3 toLight;
        vec3 irradiance = irradianceAt(i, worldPosition, toLight);
        vec3 unshadowed = unshadowedAt(i, worldPosition, surfaceNormal, toLight);
        ${perLight}
        radiance += added.rgb;
    }
#endif

    radiance = mix(radiance + emission, haze.rgb, clamp(haze.a, 0.0, 1.0));
    bool isNumber = !any(isnan(radiance)) && !any(isnan(color)) && !any(isnan(normal));
    radiance = isStandIn ? vec3(1.0, 0.0, 1.0) : clamp(radiance, 0.0, 65504.0);
    float alpha = clamp(color.a, 0.0, 1.0);
#if ${isClipped}
    if (color.a < alphaClip) {
        discard;
    }
#endif
#if ${alphaToCoverage}
    gl_SampleMask[0] = (1 << int(4.0 * alpha + 0.5)) - 1;
#endif
#if ${isSolid}
    // Fog is drawn over it afterwards.
    vec4 fog = vec4(0.0, 0.0, 0.0, 1.0);
#else
    vec4 fog = fogBefore(ivec2(gl_FragCoord.xy), depthOf(worldPosition));
#endif

#if defined(BLEND_OPAQUE)
    light = vec4(radiance * fog.a + fog.rgb, 1.0);
#elif defined(BLEND_ADD)
    light = vec4(radiance * (alpha * fog.a), 0.0);
#elif defined(BLEND_SCREEN)
    light = vec4(min(radiance, 1.0) * (alpha * fog.a), 0.0);
#elif defined(BLEND_MULTIPLY)
    light = vec4(mix(vec3(1.0), radiance, alpha * fog.a), 1.0);
#elif defined(BLEND_PREMULTIPLIED)
    light = vec4(radiance * fog.a + fog.rgb * alpha, alpha);
#elif defined(BLEND_CUSTOM)
    light = vec4(radiance * fog.a, alpha);
#elif defined(BLEND_IN_ANY_ORDER)
    float nearness = 1.0 / clamp(depthOf(worldPosition), 1e-2, 1e3);
    weight = vec4(alpha * nearness * nearness * nearness, 0.0, 0.0, 0.0);
    light = vec4((radiance * fog.a + fog.rgb) * weight.r, alpha);
#else
    light = vec4(radiance * fog.a + fog.rgb, 1.0) * alpha;
#endif
    // The resolve shows it as magenta.
    light.rgb = isNumber ? light.rgb : vec3(uintBitsToFloat(0x7fc00000u));
#endif
}
