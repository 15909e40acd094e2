// Morphs and skins the vertices of one primitive. model.glsl gives the layouts of rest and posed.
layout(local_size_x = 128) in;

uniform samplerBuffer rest;
uniform samplerBuffer deformers;
// For each bone, the three rows of its matrix and then those of its rate of change. Then the morph weights.
uniform samplerBuffer palette;
layout(rgba32f) uniform writeonly imageBuffer posed;

uniform ivec2 vertexRange; // first, count
uniform ivec2 deformerRange; // first, texels for each vertex
uniform ivec2 skin; // the first bone's texel, and how many fours of joints a vertex has
uniform ivec2 weightRange; // first, end

mat3x4 rowsAt(int texel) {
    return mat3x4(texelFetch(palette, texel), texelFetch(palette, texel + 1), texelFetch(palette, texel + 2));
}

vec3 unit(vec3 vector, vec3 fallback) {
    float size = max(abs(vector.x), max(abs(vector.y), abs(vector.z)));
    return size > 1e-30 ? normalize(vector / size) : fallback;
}

void main() {
    int own = int(gl_GlobalInvocationID.x);
    if (own >= vertexRange.y) {
        return;
    }
    int index = vertexRange.x + own;
    int deformer = deformerRange.x + deformerRange.y * own;
    vec4 position = vec4(texelFetch(rest, 6 * index).xyz, 1.0);
    vec3 normal = texelFetch(rest, 6 * index + 1).xyz;
    vec4 tangent = texelFetch(rest, 6 * index + 2);
    vec2 uv = texelFetch(rest, 6 * index + 3).xy;

    vec4 velocity = vec4(0.0);
    for (int i = weightRange.x; i < weightRange.y; i++) {
        vec4 morph = texelFetch(palette, i); // weight, rate, target
        int target = deformer + 2 * skin.y + 3 * int(morph.z);
        vec3 offset = texelFetch(deformers, target).xyz;
        position.xyz += morph.x * offset;
        velocity.xyz += morph.y * offset;
        normal += morph.x * texelFetch(deformers, target + 1).xyz;
        tangent.xyz += morph.x * texelFetch(deformers, target + 2).xyz;
    }

    float rigid = skin.y == 0 ? 1.0 : 0.0;
    mat3x4 rows = rigid * rowsAt(skin.x);
    mat3x4 rates = rigid * rowsAt(skin.x + 3);
    for (int i = 0; i < 4 * skin.y; i++) {
        int bone = skin.x + 6 * int(texelFetch(deformers, deformer + 2 * (i / 4))[i % 4]);
        float weight = texelFetch(deformers, deformer + 2 * (i / 4) + 1)[i % 4];
        rows += weight * rowsAt(bone);
        rates += weight * rowsAt(bone + 3);
    }

    // Normals move by the cofactors, which stay finite where the inverse does not.
    mat3 turn = mat3(rows);
    mat3 cofactors = mat3(cross(turn[1], turn[2]), cross(turn[2], turn[0]), cross(turn[0], turn[1]));
    float handedness = dot(turn[0], cofactors[0]) < 0.0 ? -1.0 : 1.0;
    imageStore(posed, 4 * index, vec4(position * rows, uv.x));
    imageStore(posed, 4 * index + 1, vec4(unit(handedness * (normal * cofactors), vec3(0.0, 1.0, 0.0)), uv.y));
    imageStore(posed, 4 * index + 2, vec4(unit(tangent.xyz * turn, vec3(1.0, 0.0, 0.0)), handedness * tangent.w));
    imageStore(posed, 4 * index + 3, vec4(position * rates + velocity * rows, 0.0));
}
