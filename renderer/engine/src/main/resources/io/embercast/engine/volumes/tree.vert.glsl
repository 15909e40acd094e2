// Each edge of each node is a thin quad.
#include "io/embercast/engine/view/view.glsl"

uniform isamplerBuffer nodes;
uniform int levels;
uniform mat4 worldFromIndex;

flat out vec4 lineColor;
flat out float linePixels;
noperspective out float pixelsAside;
out float depth;

const float WIDTHS[3] = float[](8.0, 128.0, 4096.0);
const vec4 COLORS[3] = vec4[](vec4(0.1, 0.55, 1.0, 0.16), vec4(1.0, 0.45, 0.05, 1.0), vec4(0.25, 0.9, 0.2, 1.0));

void main() {
    ivec4 node = texelFetch(nodes, gl_VertexID / 72);
    int edge = gl_VertexID / 6 % 12;
    vec2 corner = vec2((0x32 >> gl_VertexID % 6) & 1, (0x2c >> gl_VertexID % 6) & 1);
    vec3 along = vec3(equal(ivec3(edge / 4), ivec3(0, 1, 2)));
    vec3 start = along.yzx * float(edge & 1) + along.zxy * float((edge >> 1) & 1);
    vec3 a = (worldFromIndex * vec4(vec3(node.xyz) - 0.5 + start * WIDTHS[node.w], 1.0)).xyz;
    vec3 b = a + mat3(worldFromIndex) * along * WIDTHS[node.w];
    // An end behind the camera is moved up to just in front of it.
    vec2 ahead = vec2(depthOf(a), depthOf(b)) - 2.0 * viewNearDepth;
    vec3 cut = mix(a, b, ahead.x / (ahead.x - ahead.y));
    vec4 from = clipFromWorld(ahead.x < 0.0 ? cut : a);
    vec4 to = clipFromWorld(ahead.y < 0.0 ? cut : b);
    vec2 run = (to.xy / to.w - from.xy / from.w) * viewSize;

    lineColor = COLORS[node.w];
    linePixels = node.w == 0 ? 1.0 : 2.0;
    pixelsAside = (corner.y - 0.5) * (linePixels + 1.0);
    depth = max(corner.x == 0.0 ? ahead.x : ahead.y, 0.0);
    gl_Position = corner.x == 0.0 ? from : to;
    gl_Position.xy += vec2(-run.y, run.x) / max(length(run), 1e-9) * pixelsAside * 2.0 / viewSize * gl_Position.w;
    if (((levels >> node.w) & 1) == 0 || max(ahead.x, ahead.y) < 0.0) {
        gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    }
}
