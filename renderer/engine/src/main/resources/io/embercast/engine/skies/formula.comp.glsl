#include "io/embercast/engine/skies/paint.glsl"
${inputs}

void main() {
    vec3 block = sharpBlock(ownShape, 0.0);
    vec3 screenDirection = ownDirection(block, vec2(0.5));
    ${color}
    paint(block, color);
}
