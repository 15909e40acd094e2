#include "io/embercast/engine/outputs/strip.glsl"
${banks}
${inputs}
${varyings}

vec3 positionAt(uint index) {
    uint slot = slotAt(index);
${load}
${position}
    return center;
}

void main() {
    vec2 side = cornerOfVertex();
    uint index = uint(gl_VertexID) / 4u + uint(side.x > 0.0);
    uint slot = slotAt(index);
    float along = 1.0 - float(index) / float(listCount - 1u);
    vec2 surfaceUv = vec2(along, 0.5 + 0.5 * side.y);
${load}
${particle}
    vec3 tangent = positionAt(min(index + 1u, listCount - 1u)) - positionAt(max(index, 1u) - 1u);
    {
${corner}
        gl_Position = stripVertex(center + offset, tangent, width, along, side.y);
    }
}
