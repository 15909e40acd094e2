// Grants as many births as there is room for.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/events.glsl"

layout(local_size_x = 1) in;

uniform uint capacity;
uniform uint birthsWanted;
uniform bool isPerEvent;

void main() {
    uint room = capacity - min(listed, capacity);
    uint causes = isPerEvent ? eventCount : 1u;
    // Compared by a division, since the product may not fit.
    bool overflows = causes > room / birthsWanted;
    birthsAdmitted = overflows ? room : causes * birthsWanted;
    hasOverflowed |= uint(overflows);

    listedBefore = listed;
    slotsUsedBefore = slotsUsed;
    setListed(listed + birthsAdmitted);
    slotsUsed = max(slotsUsed, listed);
    bornSoFar += birthsAdmitted;
    birthGroups = uint[3](groupsFor(birthsAdmitted, PARTICLE_THREADS), 1u, 1u);
}
