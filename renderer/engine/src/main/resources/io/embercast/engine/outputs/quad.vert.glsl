#include "io/embercast/engine/outputs/corner.glsl"
#include "io/embercast/engine/outputs/outline.glsl"
${banks}
${inputs}
${varyings}

#define ORIENTATION_${orientation}

void main() {
    uint slot = slotAt(uint(gl_VertexID) / 4u);
    vec2 side = cornerOfVertex();
    vec2 surfaceUv = 0.5 + 0.5 * side;
${load}
${particle}
    vec2 radii = abs(extent) / 2.0;
    vec3 sight = directionTo(center);

#if defined(ORIENTATION_CAMERA)
    vec3 right = viewRight;
    vec3 up = viewUp;
#elif defined(ORIENTATION_MATRIX)
    center += matrix[3].xyz * extent.x;
    vec3 right = matrix[0].xyz;
    vec3 up = matrix[1].xyz;
#elif defined(ORIENTATION_PLANE)
    vec3 normal = unitOr(axis, vec3(0.0, 1.0, 0.0));
    vec3 right = unitOr(cross(vec3(0.0, 1.0, 0.0), normal), vec3(1.0, 0.0, 0.0));
    vec3 up = cross(normal, right);
#elif defined(ORIENTATION_AXIS)
    vec3 up = unitOr(axis, viewUp);
    vec3 right = unitOr(cross(sight, up), viewRight);
#else
    vec3 across = axis - sight * dot(axis, sight);
    vec3 up = unitOr(across, viewUp);
    vec3 right = cross(sight, up);
    float tail = length(across) * stretchSeconds / 2.0;
    center -= up * tail;
    radii.y += tail;
#endif
    vec2 turn = vec2(cos(radians(angleDegrees)), sin(radians(angleDegrees)));
    shapeRight = right * turn.x + up * turn.y;
    shapeUp = up * turn.x - right * turn.y;

    vec3 edge = center + shapeRight * (side.x * radii.x) + shapeUp * (side.y * radii.y);
#if defined(ORIENTATION_CAMERA)
    vec2 pixel = vec2(metresPerPixel(depthOf(center)));
#else
    // An axis that points along the line of sight takes more metres to cross a pixel.
    sight = directionTo(edge);
    vec2 seen = vec2(length(cross(shapeRight, sight)), length(cross(shapeUp, sight)));
    vec2 pixel = metresPerPixel(depthOf(edge)) / max(seen, 0.1 * vec2(length(shapeRight), length(shapeUp)) + 1e-12);
#endif
    vec2 drawn = max(radii, SMALLEST_PIXELS * pixel);
    dilution = radii.x / drawn.x * radii.y / drawn.y;
    vec2 reach = side * (drawn + 0.5 * pixel);
    shapePoint = reach / drawn * sign(extent + 1e-30);

    {
${corner}
        worldPosition = center + shapeRight * reach.x + shapeUp * reach.y + offset;
    }
    gl_Position = isShown != 0.0 && dilution > 0.0 ? clipFromWorld(worldPosition) : NOWHERE;
}
