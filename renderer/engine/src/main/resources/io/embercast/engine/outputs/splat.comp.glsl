#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/particles/slot-list.glsl"
#include "io/embercast/engine/particles/marks.glsl"
#include "io/embercast/engine/outputs/visibility.glsl"
#include "io/embercast/engine/outputs/splats.glsl"
#include "io/embercast/engine/outputs/outline.glsl"
${banks}
${inputs}

layout(local_size_x = 256) in;

layout(std430) restrict buffer Splats {
    uint splats[];
};

// On llvmpipe a splat 6 pixels wide is quicker than its triangles, and one 8 pixels wide is not.
const float LARGEST_PIXELS = 3.5;
const float BRIGHTEST = 4096.0;

// How many particles this one shines for, in a draft.
uniform float standsFor;

void addTo(ivec2 pixel, uvec3 added) {
    int sheet = gl_GlobalInvocationID.x < listCount / 2u ? 0 : secondSheet;
    uint word = 4u * uint(sheet + pixel.y * sheetWidth + pixel.x);
    uvec3 before;
    before.r = atomicAdd(splats[word], added.r);
    before.g = atomicAdd(splats[word + 1u], added.g);
    before.b = atomicAdd(splats[word + 2u], added.b);
    // Some addition wraps around exactly when the total does not fit, whatever their order.
    uvec3 wrapped = uvec3(lessThan(before + added, before));
    if (wrapped != uvec3(0u)) {
        atomicOr(splats[word + 3u], wrapped.r | wrapped.g << 1 | wrapped.b << 2);
    }
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= listCount) {
        return;
    }
    uint slot = slotAt(index);
${load}
${particle}
    color.rgb *= standsFor;
    vec4 clip = clipFromWorld(center);
    if (isShown == 0.0 || !(clip.z >= -clip.w)) {
        return;
    }
    float depth = depthOf(center);
    vec2 middle = (clip.xy / clip.w + 1.0) * viewSize / 2.0;
    vec2 trueRadii = abs(extent) / (2.0 * metresPerPixel(depth));
    vec2 radii = max(trueRadii, SMALLEST_PIXELS);
    vec2 first = max(floor(middle - radii), 0.0);
    vec2 last = min(floor(middle + radii), viewSize - 1.0);
    if (!all(lessThanEqual(first, last))) {
        return;
    }
    if (max(radii.x, radii.y) > LARGEST_PIXELS || any(isnan(color)) || any(greaterThan(color.rgb, vec3(BRIGHTEST)))) {
        mark(0u, index);
        return;
    }

    vec2 dilution = trueRadii / radii;
    vec2 perPixel = 1.0 / radii;
    vec3 units = max(color.rgb, 0.0) * (clamp(color.a, 0.0, 1.0) * dilution.x * dilution.y * SPLAT_UNIT);
    // Rounding at a level of the particle's own keeps the sum of many faint ones right.
    float rounding = float(ecHash(birthNumber) >> 16) / 65536.0;
    for (vec2 pixel = first; pixel.y <= last.y;) {
        ivec2 at = ivec2(pixel);
        float covered = coverageAt((pixel + 0.5 - middle) * perPixel, radii) * visibility(at, depth, softnessMetres);
        addTo(at, uvec3(units * (covered * fogBefore(at, depth).a) + rounding));
        pixel = pixel.x < last.x ? pixel + vec2(1.0, 0.0) : vec2(first.x, pixel.y + 1.0);
    }
}
