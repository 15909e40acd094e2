#ifndef MODEL_VERTEX
#define MODEL_VERTEX
struct ModelVertex {
    vec3 position;
    vec3 normal;
    vec4 tangent;
    vec2 uv;
    vec2 uv1;
    vec4 color;
    vec3 velocity;
    vec3 restPosition;
};
#endif

// Four texels a vertex: position and u, normal and v, tangent, velocity. The usual three fields take two fetches.
uniform samplerBuffer ${prefix}posed;
// Six texels a vertex: the file's position, normal, tangent, UVs and colour; the position with no clip, and the part.
uniform samplerBuffer ${prefix}rest;

ModelVertex ${prefix}vertex(int index) {
    vec4 first = texelFetch(${prefix}posed, 4 * index);
    vec4 second = texelFetch(${prefix}posed, 4 * index + 1);
    ModelVertex vertex;
    vertex.position = first.xyz;
    vertex.normal = second.xyz;
    vertex.uv = vec2(first.w, second.w);
    vertex.tangent = texelFetch(${prefix}posed, 4 * index + 2);
    vertex.velocity = texelFetch(${prefix}posed, 4 * index + 3).xyz;
    vertex.uv1 = texelFetch(${prefix}rest, 6 * index + 3).zw;
    vertex.restPosition = texelFetch(${prefix}rest, 6 * index + 5).xyz;
#if ${hasColors}
    vertex.color = texelFetch(${prefix}rest, 6 * index + 4);
#else
    vertex.color = vec4(1.0);
#endif
    return vertex;
}
