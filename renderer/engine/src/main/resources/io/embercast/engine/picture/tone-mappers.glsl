// Each takes linear light and gives linear light from 0 to 1. They are named as in the scene's toneMapper.

vec3 toneMap_none(vec3 light) {
    return light;
}

// The Khronos PBR Neutral tone mapper: colours up to 0.8 are kept, and brighter ones bend towards white.
vec3 toneMap_pbrNeutral(vec3 light) {
    const float REFLECTION = 0.04;
    const float KNEE = 0.8 - REFLECTION;
    const float DESATURATION = 0.15;
    float low = min(min(light.r, light.g), min(light.b, 2.0 * REFLECTION));
    vec3 lowered = light - low * (1.0 - low / (4.0 * REFLECTION));
    float peak = max(max(lowered.r, lowered.g), max(lowered.b, KNEE));
    float bentPeak = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(bentPeak), lowered * (bentPeak / peak), 1.0 / (DESATURATION * (peak - bentPeak) + 1.0));
}

// Krzysztof Narkowicz's fit of the ACES curve, 2016.
vec3 toneMap_aces(vec3 light) {
    return light * (2.51 * light + 0.03) / (light * (2.43 * light + 0.59) + 0.14);
}

// John Hable's curve, from "Uncharted 2: HDR Lighting", 2010, with white at 11.2.
vec3 hable(vec3 x) {
    return (x * (0.22 * x + 0.03) + 0.002) / (x * (0.22 * x + 0.3) + 0.06) - 0.01 / 0.3;
}

vec3 toneMap_filmic(vec3 light) {
    return hable(light) / hable(vec3(11.2));
}

// Reinhard, Stark, Shirley and Ferwerda, 2002: equations 3 and 4, the second with white at 4.
vec3 toneMap_reinhard(vec3 light) {
    return light / (1.0 + light);
}

vec3 toneMap_modifiedReinhard(vec3 light) {
    return light * (1.0 + light / 16.0) / (1.0 + light);
}
