#include "io/embercast/engine/view/occlusion.glsl"

uniform sampler2D picture;
uniform int topRow;

out vec4 texel;

void main() {
    // Images have their top row first.
    ivec2 pixel = ivec2(gl_FragCoord.x, topRow - int(gl_FragCoord.y));
#if ${isDepth}
    texel = vec4(vec3(solidDepthAt(pixel)), 1.0);
#else
    vec3 light = texelFetch(picture, pixel, 0).rgb;
    light = clamp(mix(light, vec3(0.0), isnan(light)), 0.0, 64512.0);
#if ${isSrgb}
    light = mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, greaterThan(light, vec3(0.0031308)));
#endif
    texel = vec4(light, 1.0);
#endif
}
