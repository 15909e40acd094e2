// Takes a ray through all fogs at once, a leg at a time. Along one leg, each fog is empty or needs no new brick. Samples
// lie on an even comb that takes no notice of legs, so bricks leave no seams. Distances are metres along the ray.
#include "io/embercast/engine/grids/bricks.glsl"

const int FOGS = ${fogs};

struct Fog {
    Bricks bricks;
    mat4 latticeFromWorld;
    vec3 texelSize;
    // Across one voxel.
    vec3 opticalDepthPerStored;
    float voxelMetres;
    float stepVoxels;
};

uniform Fog fogs[FOGS];
uniform isamplerBuffer fogTables[FOGS];
uniform sampler3D fogAtlases[FOGS];

#define NEVER 1e30
const float RUN_STEPS = 8.0;

// The ray in each fog's lattice.
vec3 rayStarts[FOGS];
vec3 rayDirections[FOGS];
vec3 rayReciprocals[FOGS];
vec2 raySpans[FOGS];
float rayStep;
// Copies of uniforms, which llvmpipe would otherwise load anew at every step.
Fog rayFogs[FOGS];
vec3 rayTexels[FOGS];
float stepsInVoxels[FOGS];
vec3 stepExtinctions[FOGS];

// The next sample, and the end of all fog.
float rayAt;
float rayEnd;

// The leg's first sample, and where that lies in each atlas.
float legStart;
vec3 legTexels[FOGS];
bool legIsFilled[FOGS];

// The step is stepFactor times the finest that a fog on the ray asks for. The first sample is a share of it in.
void aim(vec3 origin, vec3 direction, float start, float end, float stepFactor, float share) {
    rayAt = NEVER;
    rayEnd = 0.0;
    vec2 steps = vec2(NEVER, 0.0);
    for (int i = 0; i < FOGS; i++) {
        rayFogs[i] = fogs[i];
        rayStarts[i] = (fogs[i].latticeFromWorld * vec4(origin, 1.0)).xyz;
        rayDirections[i] = mat3(fogs[i].latticeFromWorld) * direction;
        rayReciprocals[i] = reciprocalOf(rayDirections[i]);
        vec2 span = spanThrough(fogs[i].bricks.extent, rayStarts[i], rayReciprocals[i]);
        span = vec2(max(span.x, start), min(span.y, end));
        bool isHit = span.x < span.y;
        float wanted = stepFactor * fogs[i].stepVoxels / length(rayDirections[i]);
        raySpans[i] = isHit ? span : vec2(NEVER);
        rayAt = min(rayAt, raySpans[i].x);
        rayEnd = isHit ? max(rayEnd, span.y) : rayEnd;
        steps = isHit ? vec2(min(steps.x, wanted), max(steps.y, wanted)) : steps;
    }
    // A tiny fog may not make a huge one endless, and a step must be long enough to move a float.
    rayStep = max(max(steps.x, steps.y / 16.0), rayEnd * 2e-6);
    rayAt += share * rayStep;
    for (int i = 0; i < FOGS; i++) {
        stepsInVoxels[i] = rayStep / fogs[i].voxelMetres;
        stepExtinctions[i] = stepsInVoxels[i] * fogs[i].opticalDepthPerStored;
        rayTexels[i] = rayDirections[i] * fogs[i].texelSize;
    }
}

// Starts the leg that holds the next sample, and returns its end. A leg that is empty is stepped over.
float startLeg(out bool isFilled) {
    float end = rayEnd;
    isFilled = false;
    legStart = rayAt;
    for (int i = 0; i < FOGS; i++) {
        vec3 point = rayStarts[i] + rayDirections[i] * rayAt;
        Cell cell = cellAt(fogTables[i], rayFogs[i].bricks, point);
        float exit = exitFrom(cell, rayStarts[i], rayReciprocals[i]);
        legTexels[i] = texelOf(rayFogs[i].bricks, cell, point) * rayFogs[i].texelSize;
        legIsFilled[i] = cell.entry >= BRICK;
        // Bricks in place need no look-up between them. Legs of one length keep neighbouring rays in step.
        exit = legIsFilled[i] && rayFogs[i].bricks.stride == 8.0 ? min(rayAt + (RUN_STEPS - 0.5) * rayStep, raySpans[i].y) : exit;
        if (FOGS > 1 && (rayAt < raySpans[i].x || rayAt >= raySpans[i].y)) {
            legIsFilled[i] = false;
            exit = rayAt < raySpans[i].x ? raySpans[i].x : NEVER;
        }
        end = min(end, exit);
        isFilled = isFilled || legIsFilled[i];
    }
    rayAt += isFilled ? 0.0 : max(ceil((end - rayAt) / rayStep), 1.0) * rayStep;
    return end;
}

// What a fog's atlas holds at the next sample.
vec4 storedAtSample(int i) {
    vec4 stored = textureLod(fogAtlases[i], legTexels[i] + rayTexels[i] * (rayAt - legStart), 0.0);
    return FOGS == 1 || legIsFilled[i] ? stored : vec4(0.0);
}
