// The functions of one grid. See GridResource.java for what they give.
#include "io/embercast/engine/grids/bricks.glsl"

uniform isamplerBuffer ${p}table;
uniform sampler3D ${p}atlas;
uniform isamplerBuffer ${p}runs;
uniform sampler3D ${p}farField;
uniform Bricks ${p}bricks;
uniform int ${p}runCount;
uniform vec3 ${p}texelSize;
uniform float ${p}farMargin;
uniform mat4 ${p}tableFromGrid;
uniform mat4 ${p}gridFromTable;
uniform vec3 ${p}background;
uniform float ${p}rampLength;
uniform bool ${p}isLevelSet;
uniform bool ${p}isVector;
uniform bool ${p}isStaggered;

vec3 ${p}inTable(vec3 point) {
    return (${p}tableFromGrid * vec4(point, 1.0)).xyz;
}

vec3 ${p}inCell(Cell cell, vec3 voxel) {
    vec3 stored = textureLod(${p}atlas, texelOf(${p}bricks, cell, voxel) * ${p}texelSize, 0.0).rgb;
    return cell.entry >= BRICK ? (${p}isVector ? stored : stored.rrr) : ${p}background * float(1 - 2 * (cell.entry & 1));
}

vec3 ${p}atVoxel(vec3 voxel) {
    vec3 found = ${p}inCell(cellAt(${p}table, ${p}bricks, voxel), voxel);
    return isWithin(${p}bricks, voxel) ? found : ${p}background;
}

float ${p}valueAtVoxel(vec3 voxel) {
    vec3 stored = ${p}atVoxel(voxel);
    return ${p}isVector ? length(stored) : stored.r;
}

float ${p}densityOf(float value) {
    return ${p}isLevelSet ? clamp(-value / ${p}rampLength, 0.0, 1.0) : value;
}

float ${p}value(vec3 point) {
    return ${p}valueAtVoxel(${p}inTable(point));
}

float ${p}density(vec3 point) {
    return ${p}densityOf(${p}value(point));
}

float ${p}covers(vec3 point) {
    // Rounded, or a point that just misses an empty voxel's centre would find a trace of its neighbour.
    vec3 stored = ${p}atVoxel(round(${p}inTable(point) * 16.0) / 16.0);
    return float(${p}isLevelSet ? stored.r < 0.0 : stored != ${p}background);
}

vec3 ${p}vector(vec3 point) {
    vec3 voxel = ${p}inTable(point);
    vec3 result = vec3(0.0);
    for (int axis = 0; axis < (${p}isStaggered ? 3 : 1); axis++) {
        vec3 along = vec3(equal(ivec3(axis), ivec3(0, 1, 2)));
        result += ${p}atVoxel(${p}isStaggered ? voxel + 0.5 * along : voxel) * (${p}isStaggered ? along : vec3(1.0));
    }
    return result;
}

// Differences a whole voxel apart make it continuous, so surfaces show no facets.
vec3 ${p}gradient(vec3 point) {
    vec3 voxel = ${p}inTable(point);
    vec3 slopes = vec3(0.0);
    for (int i = 0; i < 6; i++) {
        vec3 along = vec3(equal(ivec3(i >> 1), ivec3(0, 1, 2))) * float(2 * (i & 1) - 1);
        slopes += along * ${p}valueAtVoxel(voxel + 0.5 * along);
    }
    return slopes * mat3(${p}tableFromGrid);
}

vec4 ${p}surface(vec3 point) {
    float value = ${p}value(point);
    vec3 slope = ${p}gradient(point);
    if (!${p}isLevelSet) {
        // Fog has its surface where it is half dense.
        return vec4(-slope, 0.5 - value) / max(length(slope), 1e-6) + vec4(0.0, 1e-9, 0.0, 0.0);
    }
    vec3 voxel = ${p}inTable(point);
    vec3 extent = max(${p}bricks.extent, 1.0);
    vec3 held = clamp(voxel, -${p}farMargin * extent, (1.0 + ${p}farMargin) * extent);
    vec3 samples = vec3(textureSize(${p}farField, 0));
    vec3 share = (held / extent + ${p}farMargin) / (1.0 + 2.0 * ${p}farMargin);
    vec4 far = textureLod(${p}farField, (share * (samples - 1.0) + 0.5) / samples, 0.0);
    vec3 outward = far.xyz * max(abs(far.w), ${p}rampLength) + mat3(${p}gridFromTable) * (voxel - held);
    bool isInBand = abs(value) < 0.8 * ${p}background.r && length(slope) > 0.1;
    vec3 direction = isInBand ? slope : outward;
    float gap = isInBand ? value : sign(value) * max(abs(value), voxel == held ? abs(far.w) : length(outward));
    return vec4(length(direction) > 1e-20 ? normalize(direction) : vec3(0.0, 1.0, 0.0), gap);
}

// Picks a run by its mass, then tries points in it until one passes by its density.
vec4 ${p}scatter(uint bits) {
    float lot = float(bits >> 8) / 16777216.0;
    int first = 0;
    int last = max(${p}runCount - 1, 0);
    while (first < last) {
        int middle = (first + last) >> 1;
        bool isBeyond = lot >= intBitsToFloat(texelFetch(${p}runs, 2 * middle + 1).x);
        first = isBeyond ? middle + 1 : first;
        last = isBeyond ? last : middle;
    }
    vec4 run = vec4(texelFetch(${p}runs, 2 * first));
    float peak = intBitsToFloat(texelFetch(${p}runs, 2 * first + 1).y);
    vec3 voxel = vec3(0.0);
    bool isFound = false;
    for (int attempt = 0; attempt < 8000 && !isFound && ${p}runCount > 0; attempt++) {
        uint a = ecHash(bits + 0x9e3779b9u * uint(attempt + 1));
        uint b = ecHash(a);
        vec4 dice = (vec4(a >> 16, a & 0xffffu, b >> 16, b & 0xffffu) + 0.5) / 65536.0;
        voxel = (run.xyz + dice.xyz * vec3(1.0, 1.0, run.w)) * 8.0;
        isFound = dice.w * peak < ${p}densityOf(${p}valueAtVoxel(voxel));
    }
    return vec4((${p}gridFromTable * vec4(voxel, 1.0)).xyz, isFound);
}
