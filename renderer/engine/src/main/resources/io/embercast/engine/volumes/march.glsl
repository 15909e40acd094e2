#include "io/embercast/engine/volumes/traversal.glsl"

// What the ray has met so far in the radiance atlases.
vec3 gathered = vec3(0.0);
vec3 transmitted = vec3(1.0);
int stepsTaken = 0;

const float OPAQUE = 0.003;

bool letsLightThrough() {
    return max(transmitted.r, max(transmitted.g, transmitted.b)) > OPAQUE;
}

// Each shader that marches defines it, if only as nothing.
void noteSample(vec3 sent, vec3 opticalDepth);

// Takes the samples that lie before a distance.
void marchTo(float limit) {
    float end = min(rayEnd, limit);
    while (rayAt < end && letsLightThrough()) {
        bool isFilled;
        float legEnd;
        // Rays that run side by side first all cross their gaps, so that they then take their samples together.
        do {
            legEnd = min(startLeg(isFilled), end);
            stepsTaken++;
        } while (!isFilled && rayAt < end);
        while (isFilled) {
            vec3 sent = vec3(0.0);
            vec3 opticalDepth = vec3(0.0);
            for (int i = 0; i < FOGS; i++) {
                vec4 stored = storedAtSample(i);
                sent += stored.rgb * stepsInVoxels[i];
                opticalDepth += stored.a * stepExtinctions[i];
            }
            opticalDepth = min(opticalDepth, 1e6);
            noteSample(sent, opticalDepth);
            // A medium that is even over the step lets exp(-x) through, and (1 - exp(-x)) / x of its own light out
            // (Hillaire, 2015). One series for (exp(x) - 1) / x gives both, and has no trouble at 0.
            vec3 series = 1.0 + opticalDepth * (0.5 + opticalDepth * (0.16 + opticalDepth * 0.057));
            transmitted /= 1.0 + opticalDepth * series;
            gathered += transmitted * series * sent;
            stepsTaken++;
            rayAt += rayStep;
            isFilled = rayAt < legEnd;
        }
    }
    transmitted = letsLightThrough() ? transmitted : vec3(0.0);
}
