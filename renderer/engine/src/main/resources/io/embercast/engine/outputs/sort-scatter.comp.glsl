#include "io/embercast/engine/outputs/sort.glsl"

layout(local_size_x = 32) in;

layout(std430) restrict writeonly buffer Sorted {
    uint sorted[];
};

void main() {
    uint run = gl_GlobalInvocationID.x;
    for (uint index = run * RUN; index < min(run * RUN + RUN, length); index++) {
        uint key = unsorted[index];
        uint place = counts[digitOf(key)] + counts[countOf(run, digitOf(key))]++;
        sorted[place] = key;
        sorted[length + place] = unsorted[length + index];
    }
}
