uniform sampler2D ${prefix}image;

vec4 ${prefix}straight(vec4 texel) {
#if ${undoesAlpha}
    texel.rgb /= max(texel.a, 1e-6);
#endif
    return texel;
}

// The top row was uploaded first.
vec4 ${prefix}sample(vec2 uv) {
#ifdef IS_FRAGMENT_SHADER
    return ${prefix}straight(texture(${prefix}image, vec2(uv.x, 1.0 - uv.y)));
#else
    return ${prefix}straight(textureLod(${prefix}image, vec2(uv.x, 1.0 - uv.y), 0.0));
#endif
}

vec4 ${prefix}sampleLevel(vec2 uv, float level) {
    return ${prefix}straight(textureLod(${prefix}image, vec2(uv.x, 1.0 - uv.y), level));
}

vec4 ${prefix}sampleSloped(vec2 uv, vec2 dx, vec2 dy) {
    return ${prefix}straight(textureGrad(${prefix}image, vec2(uv.x, 1.0 - uv.y), dx, dy));
}

vec2 ${prefix}size() {
    return vec2(textureSize(${prefix}image, 0));
}
