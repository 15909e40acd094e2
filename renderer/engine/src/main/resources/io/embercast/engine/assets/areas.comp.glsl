// Adds up the areas of triangles: first with a thread for each block, and then with one thread over the blocks.
layout(local_size_x = 64) in;

uniform samplerBuffer posed;
uniform isamplerBuffer indices;
layout(r32f) uniform imageBuffer sums;

uniform ivec4 sizes; // triangles, triangles in a block, blocks
uniform bool isOverBlocks;

vec3 corner(int place) {
    return texelFetch(posed, 4 * texelFetch(indices, place).x).xyz;
}

void main() {
    int thread = int(gl_GlobalInvocationID.x);
    float sum = 0.0;
    for (int block = 0; isOverBlocks && thread == 0 && block < sizes.z; block++) {
        sum += imageLoad(sums, min((block + 1) * sizes.y, sizes.x) - 1).x;
        imageStore(sums, sizes.x + block, vec4(sum));
    }
    for (int i = thread * sizes.y; !isOverBlocks && i < min((thread + 1) * sizes.y, sizes.x); i++) {
        vec3 origin = corner(3 * i);
        sum += length(cross(corner(3 * i + 1) - origin, corner(3 * i + 2) - origin));
        imageStore(sums, i, vec4(sum));
    }
}
