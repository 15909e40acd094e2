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
};
#endif

// Four texels a vertex: position and u, normal and v, tangent, velocity. The usual three fields take two fetches.
uniform samplerBuffer ${prefix}posed;
// Five texels a vertex, as the file has them: position, normal, tangent, both UVs, colour.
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
    vertex.uv1 = texelFetch(${prefix}rest, 5 * index + 3).zw;
#if ${hasColors}
    vertex.color = texelFetch(${prefix}rest, 5 * index + 4);
#else
    vertex.color = vec4(1.0);
#endif
    return vertex;
}
