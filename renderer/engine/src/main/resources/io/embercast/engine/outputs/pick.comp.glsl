// Lists the slots of the marked entries, in their order.
#include "io/embercast/engine/particles/slot-list.glsl"
#include "io/embercast/engine/particles/marks.glsl"

layout(local_size_x = 64) in;

layout(std430) restrict writeonly buffer Picked {
    uint picked[];
};

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint bits = 32u * word < listCount ? marks[bitsOf(0u) + word] : 0u;
    uint rank = bits == 0u ? 0u : marksBefore(0u, word);
    for (; bits != 0u; bits &= bits - 1u) {
        picked[rank++] = slotAt(32u * word + uint(findLSB(bits)));
    }
}
