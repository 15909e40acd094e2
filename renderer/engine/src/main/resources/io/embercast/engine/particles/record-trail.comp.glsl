#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/trail.glsl"
${banks}
${inputs}

layout(local_size_x = PARTICLE_THREADS) in;

layout(std430) restrict writeonly buffer Trails {
    float trails[];
};

uniform bool fillsAll;
uniform bool isDue;

void main() {
    uint index = gl_GlobalInvocationID.x;
    uint points = fillsAll || index >= firstNewborn ? trailPoints : uint(isDue);
    if (index >= listed || points == 0u) {
        return;
    }
    uint slot = lists[livingEntry(index)];
${load}
    for (uint point = 0u; point < points; point++) {
        uint word = trailWord(slot, point);
        trails[word] = p_position.x;
        trails[word + 1u] = p_position.y;
        trails[word + 2u] = p_position.z;
    }
}
