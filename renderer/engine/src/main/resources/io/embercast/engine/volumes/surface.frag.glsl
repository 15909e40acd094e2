// Neighbouring pixels take different ways through the trace, so nothing here may take a derivative.
#undef IS_FRAGMENT_SHADER
#include "io/embercast/engine/volumes/fog-shadows.glsl"
#include "io/embercast/engine/view/reflection.glsl"
#include "io/embercast/engine/view/occlusion.glsl"
#include "io/embercast/engine/volumes/heat-map.glsl"
${inputs}
#include "io/embercast/engine/volumes/own-grid.glsl"

out vec4 light;

const int MOST_STEPS = 4000;

float isoValue;
int stepsTaken = 0;

// Voxels to the surface, below 0 inside. Fog tells no distance, so there it only has the right sign and slope.
float gapOf(vec3 stored) {
    float value = r0_isVector ? length(stored) : stored.r;
    return r0_isLevelSet ? (value - isoValue) * length(r0_tableFromGrid[0].xyz) : (isoValue - value) / max(abs(isoValue), 1e-6);
}

// Where a ray met the surface, or grazed it.
struct Meeting {
    float at;
    float coverage;
    float resumeAt;
};

// Sphere tracing (Hart, 1996) of a thin cone, whose radius at a distance t is cone.x + cone.y * t. A surface within the
// cone covers part of it, which smooths silhouettes and softens shadows.
Meeting trace(vec3 origin, vec3 direction, float start, float end, vec2 cone) {
    vec3 first = voxelOf(origin);
    vec3 perMetre = voxelsAlong(direction);
    vec3 reciprocal = reciprocalOf(perMetre);
    float voxel = 1.0 / length(perMetre);
    vec2 span = spanThrough(r0_bricks.extent, first, reciprocal);
    float t = max(span.x, start);
    vec2 last = vec2(t, NEVER);
    Meeting met = Meeting(t, 0.0, NEVER);
    bool isDone = t >= min(span.y, end);
    for (int i = 0; i < MOST_STEPS && !isDone; i++) {
        Cell cell = cellAt(r0_table, r0_bricks, first + perMetre * t);
        float gap = gapOf(r0_inCell(cell, first + perMetre * t));
        bool isInBand = r0_isLevelSet && cell.entry >= BRICK;
        // The band's edge is no surface, however wide the cone is.
        float radius = min((cone.x + cone.y * t) / voxel, 0.9 * gapOf(r0_background));
        float grazed = isInBand ? 1.0 - gap / radius : 0.0;
        if (gap < 0.0 || (isInBand && gap < 0.01 * radius)) {
            float crossing = last.y == NEVER || last.y <= gap ? t : mix(last.x, t, min(last.y / (last.y - gap), 2.0));
            met = Meeting(crossing, 1.0, NEVER);
        } else if (grazed > met.coverage) {
            met = Meeting(t, grazed, NEVER);
        } else if (met.coverage > 0.0 && grazed <= 0.0) {
            met.resumeAt = t;
        }
        last = vec2(t, gap);
        float stride = cell.entry < BRICK
            ? max(exitFrom(cell, first, reciprocal) - t, 0.0) + 0.01 * voxel
            : (r0_isLevelSet ? clamp(0.95 * gap, 0.25, 8.0) : 0.5) * voxel;
        t += max(stride, 2e-6 * t);
        isDone = met.coverage == 1.0 || met.resumeAt != NEVER || t >= min(span.y, end);
        stepsTaken++;
    }
    return met;
}

vec3 shade(vec3 world, vec3 sight) {
    vec3 volumePosition = (gridFromWorld * vec4(world, 1.0)).xyz;
    ${look}
    vec3 slope = r0_gradient(volumePosition) * mat3(gridFromWorld) * (r0_isLevelSet ? 1.0 : -1.0);
    vec3 normal = length(slope) > 1e-20 ? normalize(slope) : -sight;
    float voxel = 1.0 / length(voxelsAlong(normal));
    // In a crease, a point above the surface is nearer to it than its height.
    float open = r0_isLevelSet ? clamp(gapOf(r0_atVoxel(voxelOf(world + normal * 2.0 * voxel))) / 2.0, 0.2, 1.0) : 1.0;
    Finish finish = finishOf(color, 0.0, roughness, normal, -sight);
    vec3 mirrored = ambientSpecular(mirrorDirection(finish), roughness);
    vec3 sum = emitted + open * reflectSurroundings(finish, ambientDiffuse(normal), mirrored);
    for (int i = 0; i < lightCount; i++) {
        vec3 toLight;
        vec3 irradiance = irradianceAt(i, world, toLight) * reflectBeam(finish, toLight);
        float reach = irradiance == vec3(0.0) ? 0.0 : distanceTo(i, world);
        float lit = 1.0 - trace(world + normal * voxel, toLight, 0.0, reach, vec2(0.3 * voxel, 0.03)).coverage;
        sum += irradiance * lit * unshadowedAt(i, world + normal * voxel, normal, toLight);
    }
    return sum;
}

void main() {
    ${isoValue}
    // Fog's surface must lie above its background of 0.
    isoValue = r0_isLevelSet || isoValue != 0.0 ? isoValue : 0.01;
    vec3 origin;
    vec3 perDepth;
    rayThrough(gl_FragCoord.xy, origin, perDepth);
    vec3 sight = normalize(perDepth);
    vec2 pixel = viewIsOrthographic ? vec2(metresPerPixel(1.0), 0.0) : vec2(1e-9, metresPerPixel(1.0));
#if ${isShadow}
    Meeting hit = trace(origin, sight, 0.0, NEVER, vec2(1e-9, 0.0));
    if (hit.coverage < 1.0) {
        discard;
    }
    gl_FragDepth = codeOfDepth(hit.at / length(perDepth), viewDepthScale);
#else
    light = vec4(0.0);
    float depth = 0.999 * FARTHEST;
    // An edge may pass in front of another part of the surface.
    float start = 0.0;
    for (int layer = 0; layer < 3 && start != NEVER; layer++) {
        Meeting met = trace(origin, sight, start, NEVER, pixel);
        if (met.coverage > 0.0) {
            light += vec4(shade(origin + sight * met.at, sight), 1.0) * met.coverage * (1.0 - light.a);
            depth = light.a >= 0.5 ? min(depth, met.at / length(perDepth)) : depth;
        }
        start = met.resumeAt;
    }
#if ${showsSteps}
    light = vec4(colorOfSteps(stepsTaken), 1.0) * float(stepsTaken > 0);
#endif
    if (light.a == 0.0) {
        discard;
    }
    gl_FragDepth = depth / FARTHEST;
#endif
}
