#include "io/embercast/engine/outputs/sort.glsl"

layout(local_size_x = 32) in;

void main() {
    uint run = gl_GlobalInvocationID.x;
    for (uint index = run * RUN; index < min(run * RUN + RUN, length); index++) {
        counts[countOf(run, digitOf(unsorted[index]))]++;
    }
}
