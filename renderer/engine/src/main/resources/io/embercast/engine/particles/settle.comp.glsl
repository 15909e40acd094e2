// Brings the counters up to date after the dead have left.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/marks.glsl"

layout(local_size_x = 1) in;

void main() {
    uint deaths = marks[headerOf(0u)];
    if (deaths > 0u) {
        side = 1u - side;
    }
    setListed(listed - deaths);
    firstNewborn = listed;
    stillborn = 0u;
}
