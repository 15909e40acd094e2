// Distances into the letters and their outline, then how much of a texel each covers. The top row is first.
uniform sampler2D ${prefix}image;
uniform vec4 ${prefix}color;
uniform vec4 ${prefix}outlineColor;

vec2 ${prefix}size() {
    return vec2(textureSize(${prefix}image, 0));
}

vec4 ${prefix}inked(vec2 cover) {
    float fill = cover.x * ${prefix}color.a;
    float ring = max(cover.y - cover.x, 0.0) * ${prefix}outlineColor.a;
    vec4 ink = vec4(${prefix}color.rgb * fill + ${prefix}outlineColor.rgb * ring, fill + ring);
#if ${undoesAlpha}
    ink.rgb /= max(ink.a, 1e-6);
#endif
    return ink;
}

vec4 ${prefix}sampleLevel(vec2 uv, float level) {
    return ${prefix}inked(textureLod(${prefix}image, vec2(uv.x, 1.0 - uv.y), level).ba);
}

vec4 ${prefix}sampleSloped(vec2 uv, vec2 dx, vec2 dy) {
    vec4 texel = textureGrad(${prefix}image, vec2(uv.x, 1.0 - uv.y), dx, dy);
    float texelsPerPixel = max(length(dx * ${prefix}size()), length(dy * ${prefix}size()));
    vec2 sharp = clamp((texel.rg - 0.5) * float(${rangeTexels}) / max(texelsPerPixel, 1e-4) + 0.5, 0.0, 1.0);
    return ${prefix}inked(texelsPerPixel < 1.0 ? sharp : texel.ba);
}

vec4 ${prefix}sample(vec2 uv) {
#ifdef IS_FRAGMENT_SHADER
    return ${prefix}sampleSloped(uv, dFdx(uv), dFdy(uv));
#else
    return ${prefix}sampleLevel(uv, 0.0);
#endif
}
