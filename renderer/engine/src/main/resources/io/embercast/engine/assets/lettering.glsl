// Two texels for the whole text: its box and its counts. Then four for each glyph: box, cell, middle and numbers.
uniform samplerBuffer ${prefix}table;
uniform sampler2D ${prefix}atlas;

vec4 ${prefix}ofText(float row) {
    return texelFetch(${prefix}table, int(row));
}

vec4 ${prefix}ofGlyph(float glyph, float row) {
    return texelFetch(${prefix}table, 2 + 4 * int(glyph) + int(row));
}

// Ems into the glyph: with sharp corners, and truly.
vec2 ${prefix}depths(vec4 cell, vec2 uv) {
    vec2 texel = cell.xy + min(max(uv * cell.zw, 0.5), cell.zw - 0.5);
    vec4 field = textureLod(${prefix}atlas, texel / vec2(textureSize(${prefix}atlas, 0)), 0.0);
    return vec2(max(min(field.r, field.g), min(max(field.r, field.g), field.b)), field.a);
}

vec2 ${prefix}coverAt(vec4 cell, vec2 uv, float blur, vec2 outline) {
    vec2 depths = ${prefix}depths(cell, uv);
    float fill = clamp(depths.x / blur + 0.5, 0.0, 1.0);
    float stroke = clamp((depths.y + outline.x + 0.5 * blur) / (blur + outline.x * outline.y), 0.0, 1.0);
    return vec2(fill, outline.x > 0.0 ? max(fill, stroke * mix(1.0, stroke, outline.y)) : fill);
}

// The shares of a pixel that the glyph covers, and that it covers with its outline. Four samples on a turned grid keep
// the weight of strokes that are thinner than a pixel.
vec2 ${prefix}cover(vec4 cell, vec2 uv, vec2 dx, vec2 dy, vec2 outline) {
    vec4 ems = vec4(dx, dy) * cell.zwzw / float(${texelsPerEm});
    float blur = max(0.5 * sqrt(0.5 * dot(ems, ems)), 1e-7);
    vec2 a = 0.125 * dx + 0.375 * dy;
    vec2 b = 0.375 * dx - 0.125 * dy;
    vec2 sum = ${prefix}coverAt(cell, uv + a, blur, outline) + ${prefix}coverAt(cell, uv - a, blur, outline)
        + ${prefix}coverAt(cell, uv + b, blur, outline) + ${prefix}coverAt(cell, uv - b, blur, outline);
    return cell.z > 0.0 ? 0.25 * sum : vec2(0.0);
}
