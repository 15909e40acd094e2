// Takes each living particle through one step. Channel 0 marks those that die.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/marks.glsl"
${banks}
${inputs}

layout(local_size_x = PARTICLE_THREADS) in;

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= listed) {
        return;
    }
    uint slot = lists[livingEntry(index)];
    float isMarked[${channels}];
${load}
${step}
    for (uint channel = 0u; channel < ${channels}u; channel++) {
        if (isMarked[channel] != 0.0) {
            mark(channel, index);
        }
    }
}
