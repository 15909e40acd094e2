uniform isamplerBuffer ${prefix}triangles;
uniform int ${prefix}side;

float ${prefix}triangleAt(vec2 uv) {
    ivec2 texel = clamp(ivec2(uv * float(${prefix}side)), 0, ${prefix}side - 1);
    return float(texelFetch(${prefix}triangles, texel.y * ${prefix}side + texel.x).x);
}
