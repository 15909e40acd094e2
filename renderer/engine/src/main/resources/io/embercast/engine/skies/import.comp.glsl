#include "io/embercast/engine/skies/paint.glsl"

// Top row first.
uniform sampler2D source;
uniform vec2 gridSize;
// For each face: its column, its row, and -1 if it is upside down.
uniform vec4 cells[6];
// Along each side of a texel.
uniform int taps;

vec2 sourceUv(vec3 direction) {
    vec2 halfPixel = 0.5 / vec2(textureSize(source, 0));
#if ${isPanorama}
    vec2 turns = vec2(atan(direction.x, -direction.z), 2.0 * atan(length(direction.xz), direction.y)) / 6.28318531;
    return vec2(turns.x + 0.5, clamp(turns.y, halfPixel.y, 1.0 - halfPixel.y));
#else
    vec4 point = cubePoint(direction);
    vec4 cell = cells[int(point.z + 3.0 * point.w)];
    vec2 inCell = 0.5 + cell.z * vec2(point.x - 0.5, 0.5 - point.y);
    return clamp((cell.xy + inCell) / gridSize, cell.xy / gridSize + halfPixel, (cell.xy + 1.0) / gridSize - halfPixel);
#endif
}

void main() {
    vec3 block = sharpBlock(ownShape, 0.0);
    vec3 sum = vec3(0.0);
    for (int y = 0; y < taps; y++) {
        for (int x = 0; x < taps; x++) {
            sum += textureLod(source, sourceUv(ownDirection(block, (vec2(x, y) + 0.5) / float(taps))), 0.0).rgb;
        }
    }
    paint(block, sum / float(taps * taps));
}
