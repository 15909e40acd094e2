#include "io/embercast/engine/outputs/corner.glsl"

// One vertex of a strip that faces the camera. It is at least a pixel wide, and dimmed to match.
vec4 stripVertex(vec3 middle, vec3 tangent, float width, float along, float side) {
    vec3 sight = directionTo(middle);
    shapeUp = unitOr(cross(tangent, sight), viewUp);
    shapeRight = cross(sight, shapeUp);
    float pixel = metresPerPixel(depthOf(middle));
    float drawn = max(abs(width), pixel) / 2.0;
    float reach = side * (drawn + 0.5 * pixel);
    dilution = abs(width) / 2.0 / drawn;
    shapePoint = vec2(2.0 * along - 1.0, reach / drawn);
    worldPosition = middle + shapeUp * reach;
    return clipFromWorld(worldPosition);
}
