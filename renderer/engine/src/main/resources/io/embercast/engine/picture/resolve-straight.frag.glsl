// From premultiplied light to sRGB with straight alpha. Light that the coverage cannot carry raises the alpha.
#include "io/embercast/engine/picture/resolve.glsl"

uniform bool isBlendedInSrgb;

out vec4 color;

float peakOf(vec3 light) {
    return max(max(light.r, light.g), max(light.b, 1e-9));
}

void main() {
    vec4 light = exposedAt(gl_FragCoord.xy, gl_FragCoord.xy);
    vec3 exposed = light.rgb;
    float covered = clamp(light.a, 0.0, 1.0);

    // A surface is tone-mapped at its own colour, however thin it is, and added light as it is seen.
    float thinning = max(mix(1.0, covered, min(covered / peakOf(exposed), 1.0)), 1e-6);
    vec3 mapped = toneMapped(exposed / thinning) * thinning;

    float carrying = max(covered, peakOf(mapped));
    float glare = (carrying - covered) / max(1.0 - covered, 1e-6);
    float alpha = mix(covered, 1.0, isBlendedInSrgb ? srgbEncoded(vec3(glare)).r : glare);
    color = alpha < 0.5 / 255.0 ? vec4(0.0) : vec4(srgbEncoded(mapped / carrying), alpha);
    if (any(isnan(exposed))) {
        color = vec4(NOT_A_NUMBER, 1.0);
    }
}
