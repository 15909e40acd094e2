// As in view.glsl and occlusion.glsl, for a view of its own.
uniform bool ${prefix}isDrawn;
uniform sampler2D ${prefix}depths;
uniform vec3 ${prefix}viewEye;
uniform vec3 ${prefix}viewRight;
uniform vec3 ${prefix}viewUp;
uniform vec3 ${prefix}viewForward;
uniform vec2 ${prefix}viewSize;
uniform vec2 ${prefix}viewHalfExtent;
uniform bool ${prefix}viewIsOrthographic;

// Points here are metres to the camera's right, above it and in front of it.
vec2 ${prefix}pixelOf(vec3 point) {
    vec2 across = point.xy / (${prefix}viewHalfExtent * (${prefix}viewIsOrthographic ? 1.0 : max(point.z, 1e-9)));
    return floor((0.5 * across + 0.5) * ${prefix}viewSize);
}

vec3 ${prefix}seenAt(vec2 pixel) {
    vec2 inside = clamp(pixel, vec2(0.0), ${prefix}viewSize - 1.0);
    float depth = 1073741824.0 * (inside == pixel ? texelFetch(${prefix}depths, ivec2(inside), 0).r : 1.0);
    vec2 across = (2.0 * (pixel + 0.5) / ${prefix}viewSize - 1.0) * ${prefix}viewHalfExtent;
    return vec3(across * (${prefix}viewIsOrthographic ? 1.0 : depth), depth);
}

// Of the two neighbours, the nearer in depth is the likelier to be of the same surface.
vec3 ${prefix}tangent(vec3 seen, vec2 pixel, vec2 way) {
    vec3 ahead = ${prefix}seenAt(pixel + way) - seen;
    vec3 behind = seen - ${prefix}seenAt(pixel - way);
    return normalize(abs(ahead.z) < abs(behind.z) ? ahead : behind);
}

vec4 ${prefix}surface(vec3 world, float thickness) {
    mat3 axes = mat3(${prefix}viewRight, ${prefix}viewUp, ${prefix}viewForward);
    vec3 point = (world - ${prefix}viewEye) * axes;
    vec2 pixel = ${prefix}pixelOf(point);
    vec3 seen = ${prefix}seenAt(pixel);
    vec3 normal = cross(${prefix}tangent(seen, pixel, vec2(0.0, 1.0)), ${prefix}tangent(seen, pixel, vec2(1.0, 0.0)));
    normal /= max(length(normal), 1e-20);
    float gap = dot(point - seen, normal);
    // At an outline the surface's plane runs on far past the surface, so the foot of the point must be seen as well.
    vec3 foot = point - gap * normal;
    float miss = abs(${prefix}seenAt(${prefix}pixelOf(foot)).z - foot.z);
    bool isKnown = ${prefix}isDrawn && point.z > 0.0 && seen.z < 1e9 && gap > -thickness && miss < thickness;
    return isKnown ? vec4(axes * normal, gap) : vec4(0.0, 1.0, 0.0, 1e6);
}
