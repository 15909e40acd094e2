// For each particle asked for: its birth number, whether it is alive, and its attributes as they are shown.
#include "io/embercast/engine/particles/slot-list.glsl"
${banks}
${inputs}

layout(local_size_x = 256) in;

layout(std430) restrict writeonly buffer Results {
    uint results[];
};

uniform uint first;
uniform uint count;
uniform uint stride;

void main() {
    uint result = gl_GlobalInvocationID.x;
    if (result >= count) {
        return;
    }
    uint slot = slotAt((first + result) * stride);
    float values[${words}];
${load}
${show}
    uint start = result * ${words}u;
    results[start] = birthNumber;
    results[start + 1u] = uint(isAlive);
    for (uint word = 2u; word < ${words}u; word++) {
        results[start + word] = floatBitsToUint(values[word]);
    }
}
