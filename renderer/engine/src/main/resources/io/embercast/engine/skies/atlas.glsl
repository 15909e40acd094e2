// A cubemap in a flat texture. Each level is a block of 3 x 2 faces. A face has a border of one texel, which holds what
// lies beyond its edge, so that bilinear filtering leaves no seam. From the bottom up, the rows of blocks are:
// the largest level; its halvings; and the rough levels, of which the Nth has a roughness of N / 8.
#ifndef CUBE_ATLAS
#define CUBE_ATLAS

struct CubeShape {
    float side;
    float roughSide;
    float gain;
    vec2 texelSize;
};

const float ROUGH_LEVELS = 8.0;

// Exact, and far cheaper on llvmpipe than ldexp.
float halved(float value, float times) {
    return intBitsToFloat(floatBitsToInt(value) - (int(times) << 23));
}

// A block is the corner of a level (xy) and the side of its faces (z), in texels.
vec3 sharpBlock(CubeShape shape, float level) {
    float side = halved(shape.side, level);
    vec2 corner = vec2(3.0 * (shape.side - 2.0 * side + 2.0 * (level - 1.0)), 2.0 * shape.side + 4.0);
    return vec3(level == 0.0 ? vec2(0.0) : corner, side);
}

vec3 roughBlock(CubeShape shape, float level) {
    float side = halved(shape.roughSide, min(level, 4.0));
    float before = shape.roughSide - 2.0 * side + side * max(level - 4.0, 0.0) + 2.0 * (level - 1.0);
    return vec3(3.0 * before, 3.0 * shape.side + 8.0, side);
}

// Where a direction meets the cube: a point of a face from 0 to 1 (xy), and that face's column and row (zw).
vec4 cubePoint(vec3 d) {
    vec3 size = abs(d);
    bool isX = size.x >= max(size.y, size.z);
    bool isY = !isX && size.y >= size.z;
    float major = isX ? d.x : isY ? d.y : -d.z;
    vec2 across = isX ? vec2(d.z * sign(d.x), d.y) : isY ? vec2(d.x, d.z * sign(d.y)) : vec2(-d.x * sign(d.z), d.y);
    float face = (isX ? 0.0 : isY ? 2.0 : 4.0) + (major < 0.0 ? 1.0 : 0.0);
    float row = step(3.0, face);
    return vec4(across * (0.5 / max(abs(major), 1e-30)) + 0.5, face - 3.0 * row, row);
}

vec3 cubeFetch(sampler2D atlas, CubeShape shape, vec3 block, vec4 point) {
    vec2 texel = block.xy + point.zw * (block.z + 2.0) + 1.0 + point.xy * block.z;
    return textureLod(atlas, texel * shape.texelSize, 0.0).rgb * shape.gain;
}

// The radians that a pixel spans.
float cubeFootprint(vec3 direction) {
#ifdef IS_FRAGMENT_SHADER
    vec3 unit = direction * inversesqrt(max(dot(direction, direction), 1e-30));
    return sqrt(max(dot(dFdx(unit), dFdx(unit)), dot(dFdy(unit), dFdy(unit))));
#else
    return 0.0;
#endif
}

// The level whose texels span about this many radians.
float cubeLevel(CubeShape shape, float radians) {
    return log2(clamp(0.5 * radians * shape.side, 1.0, shape.side));
}

vec3 cubeAtLevel(sampler2D atlas, CubeShape shape, vec3 direction, float level) {
    vec4 point = cubePoint(direction);
    vec3 sum = vec3(0.0);
    // A loop, since llvmpipe would run both sides of an if.
    for (float whole = floor(level); whole < level + 0.99; whole++) {
        sum = mix(sum, cubeFetch(atlas, shape, sharpBlock(shape, whole), point), whole > level ? fract(level) : 1.0);
    }
    return sum;
}

vec3 cubeSharp(sampler2D atlas, CubeShape shape, vec3 direction) {
    return cubeAtLevel(atlas, shape, direction, cubeLevel(shape, cubeFootprint(direction)));
}

vec3 cubeRough(sampler2D atlas, CubeShape shape, vec3 direction, float roughness) {
    float footprint = cubeFootprint(direction);
    // A lobe narrower than a pixel would sparkle.
    float rough = ROUGH_LEVELS * clamp(max(roughness, min(0.5 * sqrt(footprint), 3.0 * roughness)), 0.0, 1.0);
    float sharp = cubeLevel(shape, max(footprint, roughness * roughness));
    float lower = min(floor(rough), ROUGH_LEVELS - 1.0);
    // The halvings serve for the smoothest surfaces, and give way to the first rough level.
    bool isMirror = rough < 0.5;
    vec3 from = rough < 1.0 ? sharpBlock(shape, floor(sharp + (isMirror ? 0.0 : 0.5))) : roughBlock(shape, lower);
    vec3 to = isMirror ? sharpBlock(shape, ceil(sharp)) : roughBlock(shape, lower + 1.0);
    float share = isMirror ? fract(sharp) : rough < 1.0 ? 2.0 * rough - 1.0 : rough - lower;
    vec4 point = cubePoint(direction);
    return mix(cubeFetch(atlas, shape, from, point), cubeFetch(atlas, shape, to, point), share);
}
#endif
