#include "io/embercast/engine/outputs/strip.glsl"
#include "io/embercast/engine/particles/trail.glsl"
${banks}
${inputs}
${varyings}

layout(std430) readonly buffer Trails {
    float trails[];
};

uniform uint segments;
uniform float trailSeconds;

vec3 notedPoint(uint slot, uint stridesAgo) {
    uint word = trailWord(slot, min(stridesAgo, trailPoints - 1u));
    return vec3(trails[word], trails[word + 1u], trails[word + 2u]);
}

// Where a particle that is now at `head` was so many seconds before the frame.
vec3 positionAgo(uint slot, float seconds, vec3 head, float sinceStep, mat4 worldFromSimulation) {
    float newestAge = trailNewestAgeSeconds + sinceStep;
    float strides = max(seconds - newestAge, 0.0) / trailStrideSeconds;
    vec3 noted = mix(notedPoint(slot, uint(strides)), notedPoint(slot, uint(strides) + 1u), fract(strides));
    noted = (worldFromSimulation * vec4(noted, 1.0)).xyz;
    return seconds < newestAge ? mix(head, noted, seconds / newestAge) : noted;
}

void main() {
    uint quad = uint(gl_VertexID) / 4u;
    uint slot = slotAt(quad / segments);
    vec2 side = cornerOfVertex();
    float along = (float(quad % segments) + 0.5 + 0.5 * side.x) / float(segments);
    vec2 surfaceUv = vec2(along, 0.5 + 0.5 * side.y);
${load}
${particle}
    // A young particle's whole trail fits the path that it has had time for.
    float span = min(trailSeconds, ageSeconds);
    float half_ = 0.5 / float(segments);
    vec3 middle = positionAgo(slot, along * span, center, sinceStep, worldFromSimulation);
    vec3 ahead = positionAgo(slot, max(along - half_, 0.0) * span, center, sinceStep, worldFromSimulation);
    vec3 behind = positionAgo(slot, min(along + half_, 1.0) * span, center, sinceStep, worldFromSimulation);
    {
${corner}
        vec4 clip = stripVertex(middle + offset, ahead - behind, width, along, side.y);
        gl_Position = isShown != 0.0 ? clip : NOWHERE;
    }
}
