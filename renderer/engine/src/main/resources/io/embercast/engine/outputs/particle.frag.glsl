#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/view/shadows.glsl"
#include "io/embercast/engine/outputs/visibility.glsl"
#include "io/embercast/engine/outputs/outline.glsl"
${inputs}
${varyings}

#define BLEND_${blend}

in vec2 shapePoint;
in vec3 worldPosition;
in vec3 shapeRight;
in vec3 shapeUp;
in float dilution;
in float softnessMetres;

uniform bool isDepthPass;
// How many particles this one shines for, in a draft.
uniform float standsFor;

out vec4 light;

float coverage() {
    vec2 dx = dFdx(shapePoint);
    vec2 dy = dFdy(shapePoint);
    return coverageAt(shapePoint, inversesqrt(max(dx * dx + dy * dy, 1e-20)));
}

// A flat quad has its own normal. One that turns to the camera stands for something round, and is lit as a dome.
vec3 surfaceNormal(vec3 sight) {
    vec3 facing = normalize(cross(shapeRight, shapeUp));
    facing = dot(facing, sight) > 0.0 ? -facing : facing;
#if ${isFlat}
    return facing;
#else
#if defined(OUTLINE_STRIP)
    vec2 slope = vec2(0.0, shapePoint.y);
#else
    vec2 slope = shapePoint;
#endif
    return normalize(shapeRight * slope.x + shapeUp * slope.y + facing * sqrt(max(1.0 - dot(slope, slope), 0.0)));
#endif
}

void main() {
#include "io/embercast/engine/view/screen-variables.glsl"
    vec2 surfaceUv = clamp(0.5 + 0.5 * shapePoint, 0.0, 1.0);
${color}
    bool isNumber = !any(isnan(color));
    color = clamp(color, vec4(0.0), vec4(vec3(65504.0), 1.0));
#if ${isLit}
    color.rgb *= matteRadiance(worldPosition, surfaceNormal(screenDirection));
#endif
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = depthOf(worldPosition);
    float covered = coverage() * dilution;

#if defined(BLEND_OPAQUE)
    color.a = clamp((color.a - 0.5) / max(fwidth(color.a), 1e-6) + 0.5 + float(color.a == 0.5), 0.0, 1.0);
    gl_FragDepth = max(depth, 0.0) / FARTHEST;
    if (isDepthPass) {
        // Only whole pixels hide what is behind them. The edge is blended over it.
        if (covered * color.a < 0.99) {
            discard;
        }
        return;
    }
    covered *= visibility(pixel, depth, 0.0);
    // Volumes are drawn over solids afterwards.
    vec4 fog = vec4(0.0, 0.0, 0.0, 1.0);
#else
    covered *= visibility(pixel, depth, softnessMetres);
    vec4 fog = fogBefore(pixel, depth);
#endif

    float alpha = color.a * covered;
#if defined(BLEND_ADD)
    light = vec4(color.rgb * (alpha * fog.a * standsFor), 0.0);
#elif defined(BLEND_SCREEN)
    light = vec4(min(color.rgb, 1.0) * (alpha * fog.a), 0.0);
#elif defined(BLEND_MULTIPLY)
    light = vec4(mix(vec3(1.0), color.rgb, alpha * fog.a), 1.0);
#elif defined(BLEND_PREMULTIPLIED)
    light = vec4(color.rgb * (covered * fog.a) + fog.rgb * alpha, alpha);
#else
    light = vec4(color.rgb * fog.a + fog.rgb, 1.0) * alpha;
#endif
    // The resolve shows it as magenta. It marks the pixels that a plain rasteriser would, and spreads no farther.
    if (!isNumber && covered >= 0.25 * dilution && covered > 0.0) {
        light = vec4(uintBitsToFloat(0x7fc00000u));
    } else if (!isNumber) {
        discard;
    }
}
