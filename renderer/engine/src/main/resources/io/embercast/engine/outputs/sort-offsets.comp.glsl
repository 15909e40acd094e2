// Turns the counts into places. One thread for each digit.
#include "io/embercast/engine/outputs/sort.glsl"

layout(local_size_x = DIGITS) in;

shared uint totals[DIGITS];

void main() {
    uint digit = gl_LocalInvocationID.x;
    uint sum = 0u;
    for (uint run = 0u; run * RUN < length; run++) {
        uint count = counts[countOf(run, digit)];
        counts[countOf(run, digit)] = sum;
        sum += count;
    }
    totals[digit] = sum;
    memoryBarrierShared();
    barrier();

    uint start = 0u;
    for (uint lower = 0u; lower < digit; lower++) {
        start += totals[lower];
    }
    counts[digit] = start;
}
