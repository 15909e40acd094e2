#include "io/embercast/engine/volumes/traversal.glsl"

// Sums the density atlases along a ray, until so little gets through that more makes no difference.
vec3 opticalDepthAlong(vec3 origin, vec3 direction, float start, float end, float stepFactor, float enough) {
    aim(origin, direction, start, end, stepFactor, 0.5);
    vec3 sum = vec3(0.0);
    while (rayAt < rayEnd && min(sum.r, min(sum.g, sum.b)) < enough) {
        bool isFilled;
        float legEnd;
        do {
            legEnd = startLeg(isFilled);
        } while (!isFilled && rayAt < rayEnd);
        while (isFilled) {
            for (int i = 0; i < FOGS; i++) {
                sum += storedAtSample(i).r * stepExtinctions[i];
            }
            rayAt += rayStep;
            isFilled = rayAt < legEnd;
        }
    }
    return sum;
}
