// See Picture.Without. Light that is only added covers as much as it is bright.
uniform sampler2D chosenLight;
uniform sampler2D chosenDepths;
uniform sampler2D allDepths;
out vec4 mask;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(chosenDepths, 0) - 1;
    vec4 light = texelFetch(chosenLight, pixel, 0);
    float depth = texelFetch(chosenDepths, pixel, 0).r;
    // A pixel that a mesh covers in part has the depth of what is behind, so its neighbours tell the mesh's.
    float nearest = 1.0;
    for (int corner = 0; corner < 4; corner++) {
        ivec2 beside = clamp(pixel + 2 * ivec2(corner & 1, corner >> 1) - 1, ivec2(0), last);
        nearest = min(nearest, texelFetch(chosenDepths, beside, 0).r);
    }
    float own = depth < 1.0 ? depth : nearest;
    bool isHidden = own < 1.0 && texelFetch(allDepths, pixel, 0).r < own * (depth < 1.0 ? 0.999 : 0.97);
    float covered = light.a > 0.0 ? light.a : max(light.r, max(light.g, light.b));
    covered = isnan(covered) ? 1.0 : clamp(covered, 0.0, 1.0);
    mask = vec4(covered, isHidden ? 0.0 : covered, 0.0, 1.0);
}
