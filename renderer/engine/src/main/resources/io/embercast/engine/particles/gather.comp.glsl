// Writes an event for each marked particle, or for each newborn, in order of birth.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/marks.glsl"
#include "io/embercast/engine/particles/events.glsl"
${banks}
${inputs}

layout(local_size_x = WORD_THREADS) in;

uniform uint channel;
uniform bool isOfBirths;
uniform uint eventRoom;

Event eventOf(uint slot) {
${load}
${describe}
    return Event(sourcePosition, sourceSize, sourceVelocity, sourceAge, sourceColor, sourceCustom);
}

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint first = 32u * word;
    if (first >= listed) {
        return;
    }
    if (word == 0u) {
        eventCount = isOfBirths ? listed - firstNewborn : marks[headerOf(channel)];
    }
    uint bits;
    uint rank;
    if (isOfBirths) {
        uint from = clamp(firstNewborn, first, first + 32u);
        uint count = min(listed, first + 32u) - from;
        bits = count == 0u ? 0u : (~0u >> (32u - count)) << (from - first);
        rank = from - firstNewborn;
    } else {
        bits = marks[bitsOf(channel) + word];
        rank = bits == 0u ? 0u : marksBefore(channel, word);
    }
    for (; bits != 0u && rank < eventRoom; bits &= bits - 1u) {
        events[rank++] = eventOf(lists[livingEntry(first + uint(findLSB(bits)))]);
    }
}
