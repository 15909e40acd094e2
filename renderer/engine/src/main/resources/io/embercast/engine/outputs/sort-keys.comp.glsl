#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/particles/slot-list.glsl"
${banks}
${inputs}

layout(local_size_x = 256) in;

layout(std430) restrict writeonly buffer Unsorted {
    uint unsorted[];
};

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= listCount) {
        return;
    }
    uint slot = slotAt(index);
${load}
${position}
    // The bits of a positive float rise with its value. The farthest gets the smallest key.
    unsorted[index] = 0xffffffu - (floatBitsToUint(abs(max(depthOf(center), 0.0))) >> 7);
    unsorted[listCount + index] = slot;
}
