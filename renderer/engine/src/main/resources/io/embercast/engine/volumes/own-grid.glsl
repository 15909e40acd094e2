// For shaders that trace a volume's main grid itself. It is their first resource, r0_.
uniform mat4 worldFromGrid;
uniform mat4 gridFromWorld;

vec3 voxelOf(vec3 world) {
    return r0_inTable((gridFromWorld * vec4(world, 1.0)).xyz);
}

vec3 voxelsAlong(vec3 worldVector) {
    return mat3(r0_tableFromGrid) * (mat3(gridFromWorld) * worldVector);
}
