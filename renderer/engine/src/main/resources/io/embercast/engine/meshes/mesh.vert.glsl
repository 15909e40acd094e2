#include "io/embercast/engine/view/mesh-depth.glsl"
#if ${isParticle}
#include "io/embercast/engine/particles/slot-list.glsl"
#endif
${banks}
${inputs}
${varyings}

// A depth pre-pass must find the very same depths.
invariant gl_Position;

out vec3 worldPosition;
out vec3 worldNormal;
out vec4 worldTangent;
out vec3 objectPosition;
out vec3 restPosition;
out vec3 objectNormal;
out vec2 surfaceUv;
out vec2 surfaceUv1;
out vec4 vertexColor;

vec3 unit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-36));
}

void main() {
#if ${isParticle}
    uint slot = slotAt(uint(gl_InstanceID));
    ${load}
#else
    float instanceIndex = float(gl_InstanceID);
#endif
    mat4 worldFromObject;
    mat4 objectFromWorld;
    ${whole}

    ModelVertex vertex = r0_vertex(gl_VertexID);
    objectPosition = vertex.position;
    restPosition = vertex.restPosition;
    objectNormal = vertex.normal;
    surfaceUv = vertex.uv;
    surfaceUv1 = vertex.uv1;
    vertexColor = vertex.color;
    vec3 surfacePosition = (worldFromObject * vec4(vertex.position, 1.0)).xyz;
    vec3 surfaceNormal = unit(vertex.normal * mat3(objectFromWorld));
    vec3 surfaceTangent = unit(mat3(worldFromObject) * vertex.tangent.xyz);
    float hand = vertex.tangent.w * sign(determinant(mat3(worldFromObject)));
    vec3 surfaceBitangent = cross(surfaceNormal, surfaceTangent) * hand;
    vec3 toEye = -directionTo(surfacePosition);
    vec3 offset;
    {
        ${offset}
    }
    worldPosition = surfacePosition + offset;
    worldNormal = surfaceNormal;
    worldTangent = vec4(surfaceTangent, hand);
    gl_Position = isShown != 0.0 ? meshClipFromWorld(worldPosition) : vec4(2.0, 2.0, 2.0, 1.0);
}
