// A model's surface, read at spots. ModelResource says what a spot is.
#include "io/embercast/engine/assets/model.glsl"

uniform isamplerBuffer ${prefix}indices;
uniform samplerBuffer ${prefix}areas;
uniform ivec4 ${prefix}areaSizes; // triangles, triangles in a block, blocks
// Four texels a part: its colour; two rows that place its image, each with a wrap mode; and the image's first word,
// its side (0 for none), whether it is on the second UVs and whether it is opaque. Then the images, as sRGB bytes.
uniform isamplerBuffer ${prefix}swatches;

int ${prefix}index(vec4 spot, int corner) {
    return texelFetch(${prefix}indices, 3 * int(max(spot.x, 0.0)) + corner).x;
}

#define AT_SPOT(field) ((1.0 - spot.y - spot.z) * ${prefix}vertex(${prefix}index(spot, 0)).field \
    + spot.y * ${prefix}vertex(${prefix}index(spot, 1)).field + spot.z * ${prefix}vertex(${prefix}index(spot, 2)).field)

vec3 ${prefix}positionAt(vec4 spot) { return AT_SPOT(position); }
vec3 ${prefix}restPositionAt(vec4 spot) { return AT_SPOT(restPosition); }
vec3 ${prefix}normalAt(vec4 spot) { return AT_SPOT(normal); }
vec3 ${prefix}velocityAt(vec4 spot) { return AT_SPOT(velocity); }
vec2 ${prefix}uvAt(vec4 spot) { return AT_SPOT(uv); }

vec4 ${prefix}colorAt(vec4 spot) {
    int part = 4 * int(texelFetch(${prefix}rest, 6 * ${prefix}index(spot, 0) + 5).w);
    vec4 rowU = intBitsToFloat(texelFetch(${prefix}swatches, part + 1));
    vec4 rowV = intBitsToFloat(texelFetch(${prefix}swatches, part + 2));
    ivec4 image = texelFetch(${prefix}swatches, part + 3);
    vec3 uv = vec3(image.z == 0 ? AT_SPOT(uv) : AT_SPOT(uv1), 1.0);
    vec2 place = vec2(dot(rowU.xyz, uv), dot(rowV.xyz, uv));
    vec2 wrap = vec2(rowU.w, rowV.w);
    place = mix(place, fract(place), equal(wrap, vec2(0.0)));
    place = mix(place, 1.0 - abs(mod(place, 2.0) - 1.0), equal(wrap, vec2(2.0)));
    ivec2 texel = clamp(ivec2(place * float(image.y)), 0, max(image.y - 1, 0));
    int word = image.x + texel.y * image.y + texel.x;
    vec4 srgb = image.y == 0 ? vec4(1.0) : unpackUnorm4x8(uint(texelFetch(${prefix}swatches, word >> 2)[word & 3]));
    vec3 linear = mix(srgb.rgb / 12.92, pow((srgb.rgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb.rgb));
    return intBitsToFloat(texelFetch(${prefix}swatches, part)) * vec4(linear, image.w == 0 ? srgb.a : 1.0)
        * AT_SPOT(color);
}

#undef AT_SPOT

vec4 ${prefix}spotAt(float triangle, vec2 uv) {
    vec2 a = ${prefix}vertex(${prefix}index(vec4(triangle), 0)).uv;
    vec2 b = ${prefix}vertex(${prefix}index(vec4(triangle), 1)).uv;
    vec2 c = ${prefix}vertex(${prefix}index(vec4(triangle), 2)).uv;
    mat2 edges = mat2(b - a, c - a);
    vec2 wanted = clamp(uv, 0.0, 1.0) + floor((a + b + c) / 3.0) - a;
    return vec4(triangle, determinant(edges) == 0.0 ? vec2(0.0) : inverse(edges) * wanted, triangle >= 0.0);
}

// The first of a run of sums that is above a share of the last.
int ${prefix}search(int first, int last, float share) {
    float lot = share * texelFetch(${prefix}areas, last).x;
    while (first < last) {
        int middle = (first + last) >> 1;
        bool isBeyond = lot >= texelFetch(${prefix}areas, middle).x;
        first = isBeyond ? middle + 1 : first;
        last = isBeyond ? last : middle;
    }
    return first;
}

// The next number of a PCG stream (O'Neill 2014), from 0 up to 1.
float ${prefix}draw(inout uint state) {
    state = state * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
    return float(((word >> 22u) ^ word) >> 8u) / 16777216.0;
}

vec4 ${prefix}scatter(uint bits, mat4 worldFromModel) {
    // An uneven scale stretches some triangles more than others. Rejection makes up for it.
    mat3 m = mat3(worldFromModel);
    mat3 stretch = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    float most = max(length(stretch[0]), max(length(stretch[1]), length(stretch[2])));
    ivec4 sizes = ${prefix}areaSizes;
    int lastSum = sizes.x + max(sizes.z - 1, 0);
    vec4 spot = vec4(0.0);
    for (int attempt = 0; attempt < 32; attempt++) {
        int first = (${prefix}search(sizes.x, lastSum, ${prefix}draw(bits)) - sizes.x) * sizes.y;
        spot.x = float(${prefix}search(first, max(min(first + sizes.y, sizes.x) - 1, 0), ${prefix}draw(bits)));
        vec3 origin = ${prefix}vertex(${prefix}index(spot, 0)).position;
        vec3 area = cross(
            ${prefix}vertex(${prefix}index(spot, 1)).position - origin,
            ${prefix}vertex(${prefix}index(spot, 2)).position - origin);
        if (length(stretch * area) >= ${prefix}draw(bits) * most * length(area)) {
            break;
        }
    }
    spot.y = ${prefix}draw(bits);
    spot.z = ${prefix}draw(bits);
    spot.yz = spot.y + spot.z > 1.0 ? 1.0 - spot.yz : spot.yz;
    spot.w = float(texelFetch(${prefix}areas, lastSum).x > 0.0);
    return spot;
}
