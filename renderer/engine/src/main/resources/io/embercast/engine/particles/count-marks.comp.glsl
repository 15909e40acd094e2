// One group for each channel: a prefix sum over the counts.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/marks.glsl"

const uint THREADS = 16u;
layout(local_size_x = THREADS) in;

shared uint shares[THREADS];

void main() {
    uint channel = gl_WorkGroupID.x;
    uint thread = gl_LocalInvocationID.x;
    uint groups = groupsFor(listed, 1024u);
    uint first = thread * groupsFor(groups, THREADS);
    uint end = min(first + groupsFor(groups, THREADS), groups);

    uint sum = 0u;
    for (uint group = first; group < end; group++) {
        sum += marks[countsOf(channel) + group];
    }
    shares[thread] = sum;
    memoryBarrierShared();
    barrier();

    sum = 0u;
    for (uint other = 0u; other < thread; other++) {
        sum += shares[other];
    }
    for (uint group = first; group < end; group++) {
        marks[sumsOf(channel) + group] = sum;
        sum += marks[countsOf(channel) + group];
    }
    if (thread == THREADS - 1u) {
        uint header = headerOf(channel);
        marks[header] = sum;
        marks[header + 1u] = sum == 0u ? 0u : wordGroups[0];
        marks[header + 2u] = 1u;
        marks[header + 3u] = 1u;
    }
}
