// What the vertex shaders of all outputs share.
#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/particles/slot-list.glsl"

// From -1 to 1 between the true edges. The triangles reach a little farther, to cover the pixels that an edge cuts.
out vec2 shapePoint;
out vec3 worldPosition;
out vec3 shapeRight;
out vec3 shapeUp;
// Below 1 for a shape that was made larger so that it cannot fall between pixels.
out float dilution;
out float softnessMetres;

const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

// Each component is -1 or 1.
vec2 cornerOfVertex() {
    return vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
}

vec3 unitOr(vec3 vector, vec3 fallback) {
    float size = length(vector);
    return size > 1e-12 ? vector / size : fallback;
}
