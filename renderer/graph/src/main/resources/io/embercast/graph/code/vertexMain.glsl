// Gives how far the vertex moves in the world.
vec3 ecMain() {
    czm_modelVertexOutput moved = czm_modelVertexOutput(ecObjectPosition, 1.0);
    vertexMain(VertexInput(ecAttributes()), moved);
    return mat3(czm_model) * (moved.positionMC - ecObjectPosition);
}
