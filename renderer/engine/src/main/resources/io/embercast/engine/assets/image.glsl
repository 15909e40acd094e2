uniform sampler2D ${prefix}image;

vec4 ${prefix}sample(vec2 uv) {
    // The top row was uploaded first.
    vec4 texel = texture(${prefix}image, vec2(uv.x, 1.0 - uv.y));
#if ${undoesAlpha}
    texel.rgb /= max(texel.a, 1e-6);
#endif
    return texel;
}

vec2 ${prefix}size() {
    return vec2(textureSize(${prefix}image, 0));
}
