void ecMain(out vec3 diffuse, out float specular, out float shininess, out vec3 normal, out vec3 emission, out float alpha) {
    vec3 up = ecFrame[2];
    czm_material material = czm_getMaterial(czm_materialInput(
        ecUvs.x,
        ecUvs.xy,
        vec3(ecUvs.xy, 0.0),
        czm_viewRotation * up,
        czm_viewRotation * ecFrame,
        czm_viewRotation * (czm_inverseView[3].xyz - ecPosition),
        ecPosition.y,
        acos(min(abs(up.y), 1.0)),
        mod(atan(-up.z, up.x + 1e-12), czm_twoPi),
        float(ecPosition.y < 0.0)));
    diffuse = material.diffuse;
    specular = material.specular;
    shininess = material.shininess;
    normal = czm_inverseViewRotation * material.normal;
    emission = material.emission;
    alpha = material.alpha;
}
