uniform sampler2D ${prefix}texels;
uniform float ${prefix}gain;
uniform vec4 ${prefix}mapping;

vec2 ${prefix}size() {
    return vec2(textureSize(${prefix}texels, 0));
}

vec4 ${prefix}fetch(vec2 pixel) {
    return texelFetch(${prefix}texels, ivec2(pixel), 0) * vec4(vec3(${prefix}gain), 1.0);
}

vec4 ${prefix}sample(vec2 uv) {
#if ${isDepth}
    return ${prefix}fetch(clamp(uv * ${prefix}size(), vec2(0.0), ${prefix}size() - 1.0)).rrrr;
#else
    return textureLod(${prefix}texels, uv * ${prefix}mapping.xy + ${prefix}mapping.zw, 0.0);
#endif
}

vec4 ${prefix}sampleLevel(vec2 uv, float level) {
    return ${prefix}sample(uv);
}
