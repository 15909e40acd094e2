// Copies the survivors to the other side of the list, in order, and pushes the slots of the dead on the free stack.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/marks.glsl"

layout(local_size_x = WORD_THREADS) in;

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint end = min(32u * word + 32u, listed);
    if (32u * word >= end) {
        return;
    }
    uint from = livingEntry(0u);
    uint survivors = (1u - side) * slotCount;
    uint stackTop = freeEntry(slotsUsed - listed);
    uint deaths = marks[bitsOf(0u) + word];
    uint deadBefore = marksBefore(0u, word);
    for (uint index = 32u * word; index < end; index++) {
        uint isDead = (deaths >> (index % 32u)) & 1u;
        lists[isDead == 1u ? stackTop + deadBefore : survivors + index - deadBefore] = lists[from + index];
        deadBefore += isDead;
    }
}
