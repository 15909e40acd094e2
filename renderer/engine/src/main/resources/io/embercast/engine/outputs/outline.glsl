// The shape of a particle, which triangles and splats share.
#define OUTLINE_${outline}

// A round shape is drawn at least this many pixels in radius, and dimmed to match.
#if defined(OUTLINE_GLOW)
const float SMALLEST_PIXELS = 1.5;
#elif defined(OUTLINE_DISC)
const float SMALLEST_PIXELS = 0.8;
#else
const float SMALLEST_PIXELS = 1e-3;
#endif

// The share of a pixel that the shape covers. The point runs from -1 to 1 across it, and the radii are in pixels.
float coverageAt(vec2 point, vec2 radii) {
#if defined(OUTLINE_GLOW)
    float inside = max(1.0 - dot(point, point), 0.0);
    return inside * inside * inside;
#elif defined(OUTLINE_DISC)
    float radius = length(point);
    float pixelsInside = (1.0 - radius) * radius / max(length(point / radii), 1e-12);
    return clamp(pixelsInside + 0.5 + float(radius < 1e-6), 0.0, 1.0);
#else
    vec2 shares = max(min(point * radii + 0.5, radii) - max(point * radii - 0.5, -radii), 0.0);
#if defined(OUTLINE_STRIP)
    return shares.y;
#else
    return shares.x * shares.y;
#endif
#endif
}
