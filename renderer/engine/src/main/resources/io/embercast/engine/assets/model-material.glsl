struct ModelMaterial {
    vec4 baseColor;
    vec3 emission;
    float metallic;
    float roughness;
    float occlusion;
    vec3 tangentNormal;
};

uniform vec4 modelBaseColor;
uniform vec3 modelEmission;
uniform vec2 modelMetallicRoughness;
// Maps are numbered as Material.Slot is. Each has two rows that place it; the first holds its strength in w.
uniform vec4 modelMapRows[16];
uniform sampler2D modelMap0, modelMap1, modelMap2, modelMap3, modelMap4, modelMap5, modelMap6, modelMap7;

vec2 modelMapUv(int slot, vec2 uv) {
    return vec2(dot(modelMapRows[2 * slot].xyz, vec3(uv, 1.0)), dot(modelMapRows[2 * slot + 1].xyz, vec3(uv, 1.0)));
}

// Each hole is 0 for no map, 1 for one on the first UVs, and 2 for one on the second.
ModelMaterial modelMaterial(vec2 uv, vec2 uv1) {
    ModelMaterial material = ModelMaterial(
        modelBaseColor, modelEmission, modelMetallicRoughness.x, modelMetallicRoughness.y, 1.0, vec3(0.0, 0.0, 1.0));
#if ${BASE_COLOR}
    material.baseColor *= texture(modelMap0, modelMapUv(0, ${BASE_COLOR} == 1 ? uv : uv1));
#endif
#if ${EMISSION}
    material.emission *= texture(modelMap1, modelMapUv(1, ${EMISSION} == 1 ? uv : uv1)).rgb;
#endif
#if ${METALLIC_ROUGHNESS}
    vec4 both = texture(modelMap2, modelMapUv(2, ${METALLIC_ROUGHNESS} == 1 ? uv : uv1));
    material.metallic *= both.b;
    material.roughness *= both.g;
#endif
#if ${METALLIC}
    material.metallic *= texture(modelMap3, modelMapUv(3, ${METALLIC} == 1 ? uv : uv1)).r;
#endif
#if ${ROUGHNESS}
    material.roughness *= texture(modelMap4, modelMapUv(4, ${ROUGHNESS} == 1 ? uv : uv1)).r;
#endif
#if ${OPACITY}
    vec4 mask = texture(modelMap5, modelMapUv(5, ${OPACITY} == 1 ? uv : uv1));
    material.baseColor.a *= mask.a < 1.0 ? mask.a : mask.r;
#endif
#if ${OCCLUSION}
    material.occlusion = mix(1.0, texture(modelMap6, modelMapUv(6, ${OCCLUSION} == 1 ? uv : uv1)).r, modelMapRows[12].w);
#endif
#if ${NORMAL}
    vec3 bent = 2.0 * texture(modelMap7, modelMapUv(7, ${NORMAL} == 1 ? uv : uv1)).xyz - 1.0;
    material.tangentNormal = normalize(vec3(bent.xy * modelMapRows[14].w, max(bent.z, 1e-4)));
#endif
    return material;
}
