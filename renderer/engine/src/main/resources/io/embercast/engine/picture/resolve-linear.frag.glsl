#include "io/embercast/engine/picture/resolve.glsl"

uniform bool isOpaque;

out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 exposed = exposedAt(pixel, glowAt(gl_FragCoord.xy));
    float alpha = isOpaque ? 1.0 : clamp(lightAt(pixel).a, 0.0, 1.0);
    color = any(isnan(exposed)) ? vec4(NOT_A_NUMBER, 1.0) : vec4(min(exposed, 3e38), alpha);
}
