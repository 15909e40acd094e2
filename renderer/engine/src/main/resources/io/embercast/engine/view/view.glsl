// The camera. "Depth" is metres in front of it along viewForward, and pixels count from the bottom left.
uniform vec3 viewEye;
uniform vec3 viewRight;
uniform vec3 viewUp;
uniform vec3 viewForward;
uniform vec2 viewSize;
// Half the picture in metres: at a depth of 1, unless the camera is orthographic.
uniform vec2 viewHalfExtent;
uniform float viewNearDepth;
uniform bool viewIsOrthographic;

float depthOf(vec3 world) {
    return dot(world - viewEye, viewForward);
}

// Clipped at the near depth and nowhere else.
vec4 clipFromWorld(vec3 world) {
    vec3 away = world - viewEye;
    float depth = dot(away, viewForward);
    vec2 across = vec2(dot(away, viewRight), dot(away, viewUp)) / viewHalfExtent;
    return viewIsOrthographic ? vec4(across, depth * 1e-7 - 1.0, 1.0) : vec4(across, depth * 0.5 - 1.5 * viewNearDepth, depth);
}

float metresPerPixel(float depth) {
    return 2.0 * viewHalfExtent.y / viewSize.y * (viewIsOrthographic ? 1.0 : max(depth, viewNearDepth));
}

vec3 directionTo(vec3 world) {
    return viewIsOrthographic ? viewForward : normalize(world - viewEye);
}

// The point of a pixel at depth d is origin + perDepth * d.
void rayThrough(vec2 pixel, out vec3 origin, out vec3 perDepth) {
    vec2 across = (2.0 * pixel / viewSize - 1.0) * viewHalfExtent;
    vec3 offset = viewRight * across.x + viewUp * across.y;
    origin = viewIsOrthographic ? viewEye + offset : viewEye;
    perDepth = viewIsOrthographic ? viewForward : viewForward + offset;
}
