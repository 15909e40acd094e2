#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/view/occlusion.glsl"
#include "io/embercast/engine/volumes/heat-map.glsl"
${inputs}
#include "io/embercast/engine/volumes/own-grid.glsl"

uniform vec3 across;
uniform float share;
uniform float largest;

out vec4 light;

void main() {
    vec3 origin;
    vec3 perDepth;
    rayThrough(gl_FragCoord.xy, origin, perDepth);
    float level = round(share * (dot(r0_bricks.extent, across) - 1.0));
    float depth = (level - dot(voxelOf(origin), across)) / dot(voxelsAlong(perDepth), across);
    vec3 voxel = round(voxelOf(origin + perDepth * depth));
    if (!(depth > 0.0) || !isWithin(r0_bricks, voxel)) {
        discard;
    }
    float value = r0_valueAtVoxel(voxel) / max(largest, 1e-30);
    // Values below 0, as inside a level set, are blue.
    light = vec4(value < 0.0 ? heatMap(-0.75 * value).bgr : heatMap(r0_isLevelSet ? 0.75 * value : sqrt(value)), 1.0);
    gl_FragDepth = depth / FARTHEST;
}
