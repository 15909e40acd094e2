uniform vec2 ecUv = currentUv();

// As on Shadertoy, the colour is one for the display, and its alpha is not used.
vec4 ecMain() {
    vec4 color = vec4(0.0);
    mainImage(color, ecUv * iResolution.xy);
    return vec4(czm_srgbToLinear(clamp(color.rgb, 0.0, 1.0)), 1.0);
}
