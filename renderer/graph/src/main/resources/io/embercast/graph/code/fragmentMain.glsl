uniform vec4 ecColor = surface.baseColor;
uniform vec3 ecFinish = vec3(surface.metallic, surface.roughness, surface.occlusion);
uniform vec3 ecNormal = surface.mappedNormal;
uniform vec3 ecEmission = surface.emission;

vec4 ecMain(out vec3 emissive, out vec3 normal, out float roughness, out float occlusion) {
    vec3 specular = mix(vec3(0.04), ecColor.rgb, ecFinish.x);
    czm_modelMaterial material = czm_modelMaterial(
        ecColor, ecColor.rgb, specular, ecFinish.y, czm_viewRotation * ecNormal, ecFinish.z, ecEmission, ecColor.a);
    fragmentMain(FragmentInput(ecAttributes()), material);
    emissive = material.emissive;
    normal = czm_inverseViewRotation * material.normalEC;
    roughness = material.roughness;
    occlusion = material.occlusion;
    return vec4(material.diffuse, material.alpha);
}
