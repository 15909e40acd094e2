#include "io/embercast/engine/skies/paint.glsl"

uniform float level;

void main() {
    vec3 block = sharpBlock(ownShape, level);
    paint(block, cubeFetch(ownAtlas, ownShape, sharpBlock(ownShape, level - 1.0), cubePoint(ownDirection(block, vec2(0.5)))));
}
